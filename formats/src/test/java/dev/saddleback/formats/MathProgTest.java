package dev.saddleback.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MathProgTest {
    private static final String COSTS = "set A dimen 2; param c{A} default 9; var x{(i, j) in A} <= c[i, j];";

    @TempDir
    Path folder;

    private static List<String> bounds(String model) {
        return Inspect.bounds(Inspect.compile(model).first());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "set A := (a, 1) (a, 2) ('b c', 2); param c := a 1 5, a 2 -6;",
                "set A := a 1 a 2 'b c' 2; param c := [a, *] 1 5 2 -6;",
                "set A := (a, *) 1 2 (*, 2) \"b c\"; param c := [a, 1] 5 [a, 2] -6e0;",
                "set A : 1 2 := a + + 'b c' - +; param c : 1 2 := a 5 -6 'b c' . .;",
                "set A (tr) : a 'b c' := 1 + - 2 + +; param c (tr) a := 1 5 2 -6;",
                "param : A : c := a 1 5  a 2 -6  'b c' 2 .; end; anything",
                "set A = a,1,a,2,'b c',2; /* ; */ param c default 5 : 2 := a -6 # ;\n 'b c' 9;",
                "set A := a 1 a 2 'b c' 2; param default -6 : c := a 1 5 'b c' 2 9;"
            })
    void readsEachLayoutOfData(String data) throws IOException {
        List<String> expected =
                List.of("-Infinity <= x[a,1] <= 5", "-Infinity <= x[a,2] <= -6", "-Infinity <= x[b c,2] <= 9");
        assertEquals(expected, bounds(COSTS + "data;" + data));
        Model model = Models.parse(COSTS + "data; set A := z 1; param c := z 1 0;", "m")
                .withData(Files.writeString(folder.resolve("d.DAT"), data));
        assertEquals(expected, Inspect.bounds(TwoStage.of(model.enumerate()).first()));
        assertTrue(model.enumerate().notes().get(0).contains("data section is not used"));
    }

    @Test
    void walksSlicesAndIndexedSets() {
        TwoStage problem = Inspect.compile("""
                set N; set A within N cross N; set OUT{i in N} := setof{(i, j) in A} j; set NEAR{N} default {};
                var x 'flow' {A} >= 0;
                subject to leave{i in N: card(OUT[i]) > 0}: sum{j in OUT[i]} x[i, j] <= 1 + card(NEAR[i]);
                enter{k in N diff {'a'}}: sum{(i, k) in A} x[i, k] >= 1;
                data; set N := a b c; set A := a b a c b c; set NEAR[b] := a c;
                """);
        assertEquals(
                List.of(
                        "leave[a]: -Infinity <= 1 x[a,b] 1 x[a,c] <= 1",
                        "leave[b]: -Infinity <= 1 x[b,c] <= 3",
                        "enter[b]: 1 <= 1 x[a,b] <= Infinity",
                        "enter[c]: 1 <= 1 x[a,c] 1 x[b,c] <= Infinity"),
                Inspect.rows(problem));
    }

    /** Walked densely, each of these would pass the limit on steps. */
    @Test
    void paysOnlyForWhatIsUsed() {
        TwoStage problem = Inspect.compile("""
                set N := 1..20000; set A within N cross N := setof{i in N} (i, 1 + i mod 20000);
                param far{N, N} default 7; param gap{i in N, j in N} := j - i; param unused;
                var x{(i, j) in A} <= far[i, j] + gap[i, j];
                s.t. pass{k in N}: sum{(i, k) in A} x[i, k] = sum{(i, j) in A: i = k and j > 0} x[i, j];
                """);
        assertEquals("-Infinity <= x[1,2] <= 8", Inspect.bounds(problem.first()).get(0));
        assertEquals(
                "pass[2]: 0 <= 1 x[1,2] -1 x[2,3] <= 0", Inspect.rows(problem).get(1));
    }

    @Test
    void followsLongRecursionsInEitherDirection() {
        assertEquals(List.of("20000 <= x <= 40000"), bounds("""
                param up{t in 1..20000} := if t = 1 then 1 else up[t - 1] + 1;
                param down{t in 1..20000} := if t = 20000 then 2 else down[t + 1] + 2;
                var x >= up[20000], <= down[1];
                """));
    }

    /** Starting a wide sum again for each deep term would pass the limit on steps. */
    @Test
    void sumsOverManyRecursions() {
        assertEquals(
                List.of("400000 <= x <= Infinity"),
                bounds(
                        "param c{i in 1..20000, t in 0..20} default if t = 0 then 0 else c[i, t - 1] + 1; param all := sum{i in 1..20000} c[i, 20]; var x >= all;"));
    }

    @Test
    void takesTheSenseFromTheFirstObjectiveAndSkipsScripts() {
        TwoStage problem = Inspect.compile("""
                var x >= 0; var y = 2; maximize gain: 3 * x; minimize other: x;
                solve; param twice := 2 * x.val; param more := twice; param word symbolic; check x > 1;
                for {i in 1..2} { printf "%d;}", i > "file"; for {1..2} display x; }
                table t{i in 1..2} OUT "CSV" "file": i;
                data; param word := hello; end;
                """);
        assertEquals(Player.MAX, problem.first().variables().get(0).player());
        assertEquals(List.of("0 <= x <= Infinity", "2 <= y <= 2"), Inspect.bounds(problem.first()));
        assertEquals(3, Inspect.objective(problem.first(), new double[] {1, 2}));
        assertEquals(2, problem.notes().size(), problem.notes().toString());
        Inspect.assertRefused(
                () -> Inspect.compile("min var x; maximize gain: x;"), "no variable belongs to the max player");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "by",
                "less",
                "mod",
                "div",
                "not",
                "union",
                "cross",
                "within",
                "default",
                "integer",
                "logical",
                "risk",
                "mean",
                "prod",
                "card",
                "setof",
                "exists",
                "data",
                "end",
                "check",
                "solve",
                "table",
                "minimize",
                "first"
            })
    void reservesNoNewWord(String word) {
        assertEquals(
                List.of("3 <= x <= Infinity"),
                bounds("param W = 2; min var x >= W + 1; s.t. W: x >= W;".replace("W", word)));
        assertEquals(
                List.of("W[2]"),
                Inspect.compile("min var W{{2}}; objective: sum{i in {2}} W[i];".replace("W", word))
                        .variables()
                        .stream()
                        .map(name -> name.replace(word, "W"))
                        .toList());
        assertEquals(List.of("3 <= x <= Infinity"), bounds("min var x >= sum{W in 1..2} W;".replace("W", word)));
    }

    @Test
    void takesOurOwnWordsAsNamesOfConstraints() {
        TwoStage problem = Inspect.compile(
                "var x; stage{1..1}: x >= 1; min: x >= 2; s.t. sum: x >= 3; risk: x <= 4; minimize objective: x;");
        assertEquals(
                List.of("stage[1]", "min", "sum", "risk"),
                problem.first().rows().stream().map(row -> row.name()).toList());
    }

    @Test
    void marksIntegersAndKeepsBinariesWithinTheirBounds() {
        Stage stage = Inspect.compile("var n >= 0, <= 20, integer; var b binary; var shut binary, <= 0; var x;")
                .first();
        assertEquals(
                List.of("0 <= n <= 20", "0 <= b <= 1", "0 <= shut <= 0"),
                Inspect.bounds(stage).subList(0, 3));
        assertEquals(
                List.of(true, true, true, false),
                stage.variables().stream().map(Variable::integer).toList());
    }

    @Test
    void leavesTheDataOfAParamThatTurnedRandomUnused() {
        TwoStage problem =
                Inspect.compile("random d >= 0 ~ binomial(2, 0.25); stage 2; var x >= d; data; param d := 7;");
        assertEquals(3, problem.scenarios());
        assertEquals(2 * 0.25 * 0.75, problem.source().probability(1), 1e-15);
        assertTrue(problem.notes().get(0).contains("d is random"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[[4, 1, -1], [1, 3, 0.5], [-1, 0.5, 2]]",
                "[[1, 2, 0], [2, 4, 0], [0, 0, 0]]",
                "[[2e-8, 1e-4, 1], [1e-4, 1, 0], [1, 0, 1e8]]"
            })
    void drawsWithTheGivenCovariance(String matrix) {
        TwoStage problem = Inspect.compile(
                "param c{1..3, 1..3} = " + matrix
                        + "; random r{1..3} ~ mvnormal([1, 2, 3], c); stage 2; min var x{i in 1..3} >= r[i]; min var y{i in 1..3, j in 1..3} >= c[i, j];");
        List<Variable> all = problem.second().variables();
        double[][] factor = new double[3][3];
        for (int i = 0; i < 3; i++) {
            assertEquals(i + 1, Inspect.value(all.get(i).lower(), 0.5, 0.5, 0.5));
            for (int k = 0; k < 3; k++) {
                double[] draws = {0.5, 0.5, 0.5};
                draws[k] = 0.8413447460685429;
                factor[i][k] = Inspect.value(all.get(i).lower(), draws) - (i + 1);
            }
        }
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                double product =
                        factor[i][0] * factor[j][0] + factor[i][1] * factor[j][1] + factor[i][2] * factor[j][2];
                double expected = all.get(3 + 3 * i + j).lower().value();
                assertEquals(expected, product, 1e-9 * Math.abs(expected) + 1e-10);
            }
        }
    }
}
