package dev.saddleback.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the commands of the page, and compares what it shows. */
class MathProgPageTest {
    private static final String BAKERY = "examples/bakery/";

    private static List<String> fences(String language) throws IOException {
        return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
                .matcher(Files.readString(Run.ROOT.resolve("docs/from-mathprog.md")))
                .results()
                .map(fence -> fence.group(1))
                .toList();
    }

    @Test
    void showsTheModelsAsTheyAre() throws IOException {
        List<String> shown = fences("ampl");
        assertEquals(Files.readString(Run.ROOT.resolve(BAKERY + "bakery.mod")), shown.get(0));
        assertEquals(
                Files.readString(Run.ROOT.resolve(BAKERY + "uncertain.mod")),
                shown.get(0).replaceFirst("param demand.*\n", shown.get(1)).replaceFirst("var ship.*\n", shown.get(2)));
    }

    @Test
    void showsWhatItsCommandsPrint() throws IOException {
        List<String> sessions = fences("text");
        assertTrue(sessions.size() >= 2);
        for (String session : sessions) {
            List<String> lines = session.replace("\\\n", "").lines().toList();
            Run run = Run.of(Arrays.stream(lines.get(0).replace("'", "").split(" +"))
                            .skip(2)
                            .map(word -> word.startsWith(BAKERY) ? Run.ROOT.resolve(word) : word)
                            .toArray())
                    .exits(0);
            String printed = (run.err() + run.out()).replaceAll(" +", " ");
            for (String line : lines.subList(1, lines.size())) {
                assertTrue(
                        line.equals("...") || printed.contains(line.replaceAll(" +", " ")),
                        line + " is not in:\n" + printed);
            }
        }
    }

    @Test
    void labelsEachDayAndNeverWritesOverTheWorkbook(@TempDir Path folder) throws IOException {
        Path book = Files.copy(Run.ROOT.resolve(BAKERY + "bakery.xlsx"), folder.resolve("orders.xlsx"));
        Function<Path, Run> solve = table -> Run.of(
                "solve",
                Run.ROOT.resolve(BAKERY + "uncertain.mod"),
                "--data",
                Run.ROOT.resolve(BAKERY + "bakery.xlsx"),
                "--scenarios",
                book + "#Orders",
                "--column",
                "scenario=date",
                "--column",
                "demand=loaves",
                "--recourse",
                table);
        solve.apply(folder.resolve("days.csv")).exits(0);
        assertTrue(Files.readAllLines(folder.resolve("days.csv")).get(1).startsWith("2025-03-03,0.05,"));
        solve.apply(book).isRefusedWith("orders.xlsx");
    }
}
