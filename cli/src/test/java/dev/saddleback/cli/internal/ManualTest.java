package dev.saddleback.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every model that the manual shows, or that ships as an example, solves. */
class ManualTest {
    private static final Pattern FENCE = Pattern.compile("(?ms)^```saddle\n(.*?)^```");
    private static final Pattern OUTPUT = Pattern.compile("(?ms)^```text\n(Solved.*?)^```");

    @TempDir
    Path folder;

    static List<Path> examples() throws IOException {
        try (Stream<Path> files = Files.list(Run.ROOT.resolve("examples"))) {
            return files.filter(file -> file.toString().endsWith(".saddle"))
                    .sorted()
                    .toList();
        }
    }

    static Stream<Named<String>> fences() throws IOException {
        Stream.Builder<Named<String>> models = Stream.builder();
        for (Path page : pages()) {
            String text = Files.readString(page);
            FENCE.matcher(text).results().forEach(fence -> {
                long line = text.substring(0, fence.start()).lines().count() + 1;
                models.add(Named.of(Run.ROOT.relativize(page) + ":" + line, fence.group(1)));
            });
        }
        return models.build();
    }

    @ParameterizedTest
    @MethodSource("examples")
    void anExampleSolves(Path model) {
        Path table = Path.of(model.toString().replaceFirst("saddle$", "csv"));
        Run run = Files.exists(table) ? Run.of("solve", model, "--scenarios", table) : Run.of("solve", model);
        assertTrue(run.exits(0).out().startsWith("Solved"));
    }

    @ParameterizedTest
    @MethodSource("fences")
    void aModelOfTheManualSolves(String model) throws IOException {
        assertTrue(solve(model).startsWith("Solved"));
    }

    @Test
    void theReadmeShowsWhatItsModelGives() throws IOException {
        String readme = Files.readString(Run.ROOT.resolve("README.md"));
        List<String> actual = solve(first(FENCE, readme)).lines().toList();
        List<String> shown = first(OUTPUT, readme).lines().toList();
        assertEquals(shown.size(), actual.size());
        for (int i = 0; i < shown.size(); i++) {
            String[] want = shown.get(i).split(" {2,}", -1);
            String[] got = actual.get(i).split(" {2,}", -1);
            assertEquals(want[0], got[0]);
            if (want.length > 1 && want[1].matches("-?[\\d.]+") && !want[0].equals("residual")) {
                double value = Double.parseDouble(want[1]);
                assertEquals(value, Double.parseDouble(got[1]), 1e-3 * Math.abs(value), want[0]);
            }
        }
    }

    private String solve(String model) throws IOException {
        return Run.of("solve", Files.writeString(folder.resolve("model.saddle"), model))
                .exits(0)
                .out();
    }

    private static String first(Pattern pattern, String text) {
        return pattern.matcher(text).results().findFirst().orElseThrow().group(1);
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(Run.ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(Run.ROOT.resolve("README.md")),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }
}
