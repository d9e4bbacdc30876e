package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Models;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What is exported must have the model's optimum, for our own readers and for HiGHS. */
class ExportTest {
    /** Every kind of side, bound and term, random wherever it can be, under names that MPS does not take. */
    private static final String AWKWARD = """
            set TOWNS = {'Bad Ems', 'Bad_Ems', 'bad ems', 'K\u00F6ln', '=1+1'};
            random d{TOWNS} ~ uniform(1, 4);
            random on ~ discrete([0, 1], [0.5, 0.5]);
            random w ~ uniform(1, 2);
            stage 1;
            PLAYER var x{TOWNS} >= 0, <= 3;
            PLAYER var RHS <= -1;
            PLAYER var name;
            PLAYER var pinned >= 2, <= 2;
            PLAYER var unused >= -1, <= 1;
            s.t. RANGES: 2 <= sum{t in TOWNS} x[t] <= 7;
            objective: SIGN * (5 + sum{t in TOWNS} x[t] - RHS + pinned + 2 * abs(name - 3) + name
                + CURVED * (name^2 + name * RHS + RHS^2));
            stage 2;
            PLAYER var u{t in TOWNS} >= d[t] / 10 - 1, <= d[t];
            PLAYER var free;
            PLAYER var spare >= 0;
            s.t. have{t in TOWNS}: u[t] <= w * x[t];
            s.t. band: w <= free + on * spare <= 2 * w;
            s.t. tie: spare = on * name + w + 4;
            objective: SIGN * (w - sum{t in TOWNS} (2 + on) * u[t] - on * free
                + CURVED * (w * free^2 + w * (spare - d['=1+1'])^2 + (u['Bad Ems'] - free - w)^2
                    + (sum{t in TOWNS} u[t] + free + spare - w)^2 / 10));
            """;

    @TempDir
    Path folder;

    static Stream<Named<Problem>> problems() {
        return Stream.of(
                Named.of("farmer", Problems.farmer()),
                Named.of("linear", awkward("min", 0)),
                Named.of("quadratic", awkward("min", 1)),
                Named.of("linear, maximised", awkward("max", 0)),
                Named.of("quadratic, maximised", awkward("max", 1)),
                Named.of(
                        "semidefinite",
                        parse(
                                "random w ~ discrete([0, 1, 3], [0.4, 0.3, 0.3]); stage 1; min var x >= 1; objective: x; stage 2; min var u >= 2; min var v; s.t. c: v <= x / 4; objective: w * (u - 3 * v)^2 + u;")),
                Named.of(
                        "no rows",
                        parse(
                                "random d ~ uniform(0, 1); stage 1; min var x >= 1; objective: x; stage 2; min var u >= 2; objective: d * u;")),
                Named.of(
                        "nothing random",
                        parse(
                                "stage 1; min var x >= 1; objective: x; stage 2; min var u; s.t. c: u >= x; objective: u + 3;")));
    }

    @ParameterizedTest
    @MethodSource("problems")
    void ourReadersFindTheSameOptimum(Problem problem) {
        for (String file : List.of("whole.mps", "staged.cor")) {
            Solution again = Plain.solve(Models.read(export(problem, file)).problem(1, Sampling.MC));
            assertEquals(Status.SOLVED, again.status(), again.message());
            assertOptimum(problem, again.objective());
        }
    }

    /** Runs where the variable HIGHS names that solver's command, as it does in CI. */
    @ParameterizedTest
    @MethodSource("problems")
    @EnabledIfEnvironmentVariable(named = "HIGHS", matches = ".+")
    void highsFindsTheSameOptimum(Problem problem) throws Exception {
        Process highs = new ProcessBuilder(
                        System.getenv("HIGHS"), export(problem, "whole.mps").toString(), "--time_limit", "60")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String log = new String(highs.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher value = Pattern.compile("(?s)Model status *: Optimal.*Objective value *: *(\\S+)")
                .matcher(log);
        assertTrue(value.find(), log);
        assertOptimum(problem, Double.parseDouble(value.group(1)));
    }

    @Test
    void theTableMapsEveryNameBack() throws IOException {
        Problem problem = awkward("min", 0);
        Problem again = Models.read(export(problem, "whole.mps")).problem(1, Sampling.MC);
        List<String> table = Files.readAllLines(folder.resolve("whole.mps.names.csv"));
        assertEquals(
                again.variables(),
                table.stream()
                        .filter(line -> line.startsWith("column,"))
                        .map(line -> line.split(",", -1)[1])
                        .toList());
        assertTrue(again.variables().stream().allMatch(name -> name.matches("[A-Za-z][\\w.]*(@\\d+)?")));
        assertTrue(table.contains("column,u_Koln@2,u[K\u00F6ln],2,2"), table.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min var x; max var y; objective: x^2 - y^2;        | a.mps | has two
            min var x; objective: exp(x) - x;                  | a.mps | exp term
            min var x >= 0, <= 1; objective: -abs(x);          | a.mps | abs term
            min var x; objective: x^2;                         | a.cor | needs a second stage
            min var x; objective: x^2;                         | a.lp  | names no format
            min var x; stage 2; min var u; min var v; objective: u^2 + v^2 + 3 * w * u * v; | a.cor | not convex
            min var x; stage 2; min var u; s.t. c: 3 * w <= u <= 1; | a.mps | infeasible
            """)
    void whatTheFormatCannotStateIsRefused(String model, String file, String fragment) {
        Problem problem = parse("random w ~ uniform(1, 2); stage 1; " + model);
        String message = assertThrows(InvalidInputException.class, () -> export(problem, file))
                .getMessage();
        assertTrue(message.contains(fragment), message);
    }

    private Path export(Problem problem, String name) {
        Models.export(problem, Settings.defaults(), folder.resolve(name));
        return folder.resolve(name);
    }

    private static void assertOptimum(Problem problem, double found) {
        double expected = Plain.solve(problem).objective();
        assertEquals(expected, found, 1e-6 * Math.abs(expected));
    }

    private static Problem awkward(String player, int curved) {
        return parse(AWKWARD.replace("PLAYER", player)
                .replace("SIGN", player.equals("min") ? "1" : "-1")
                .replace("CURVED", Integer.toString(curved)));
    }

    private static Problem parse(String model) {
        return Models.parse(model, "model.saddle").sample(6, 1);
    }
}
