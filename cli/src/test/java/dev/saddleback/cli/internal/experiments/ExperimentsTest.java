package dev.saddleback.cli.internal.experiments;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.cli.internal.experiments.Experiment.Findings;
import dev.saddleback.engine.Engine;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

/** Both experiments, with fewer runs than the paper's. */
class ExperimentsTest {
    @Test
    void everyPathEndsAtThePapersTolerance() throws IOException {
        Experiment experiment = new ConvergencePaths(1, 1, 2);
        Findings findings = run(experiment, 2);
        assertEquals(0, findings.unsolved());
        List<String[]> ends = rows(findings).stream()
                .filter(row -> Double.parseDouble(row[6]) <= 1e-4)
                .toList();
        assertEquals(
                4, ends.stream().map(row -> row[0] + "/" + row[2]).distinct().count());
        ends.forEach(row -> assertEquals(row[0].equals("0.1"), Integer.parseInt(row[4]) > 0, "redrawn"));
        assertEquals(findings.csv(), run(experiment, 1).csv());
        assertEquals(2080, image(findings).getWidth());
    }

    @Test
    void theLargerBoxHasTheLowerBestValue() throws IOException {
        Findings findings = run(new SampleSizes(1, List.of(10, 50), 2), 2);
        assertEquals(0, findings.unsolved());
        List<Double> values =
                rows(findings).stream().map(row -> Double.parseDouble(row[7])).toList();
        assertEquals(16, values.size());
        // Each sample has four rows: the small box from one start and from several, then the large box.
        for (int row = 0; row < values.size(); row += 4) {
            assertTrue(values.get(row + 1) <= values.get(row) + 1e-6);
            assertTrue(values.get(row + 3) < values.get(row + 1) - 1);
        }
        assertEquals(1280, image(findings).getHeight());
    }

    private static Findings run(Experiment experiment, int workers) {
        try (Engine engine = Engine.local(workers)) {
            return experiment.run(engine, line -> {});
        }
    }

    private static List<String[]> rows(Findings findings) {
        return findings.csv().lines().skip(1).map(line -> line.split(",")).toList();
    }

    private static BufferedImage image(Findings findings) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(findings.figure().png()));
    }
}
