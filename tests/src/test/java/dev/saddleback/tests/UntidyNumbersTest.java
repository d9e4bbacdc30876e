package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Recourse;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small models with numbers as people write them. Each answer is worked out by hand. */
class UntidyNumbersTest {
    private static final String DEMAND = "random d ~ discrete([10, 20, 30], [0.3, 0.4, 0.3]);\n";

    private static Problem model(String text) {
        return Models.parse(text, "model").problem(1, Sampling.MC);
    }

    private static Solution ends(Status status, String text, String... mentions) {
        Solution solution = Plain.solve(model(text));
        assertEquals(status, solution.status(), solution.message());
        for (String word : mentions) {
            assertTrue(solution.message().contains(word), solution.message());
        }
        return solution;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e8, 1e10})
    void aSmallShortfallBesideLargeNumbersIsInfeasible(double size) {
        String text = """
                param size = %s;
                random d ~ discrete([size / 2, size], [0.9, 0.1]);
                min var a >= 0, <= 0.6 * size; min var b >= 0, <= 0.4 * size - %s;
                objective: 2 * a + 3 * b;
                stage 2;
                min var u >= 0; min var v >= 0;
                s.t. ua: u <= a; s.t. vb: v <= b; s.t. serve: u + v >= d;
                objective: u + v;
                """;
        ends(Status.INFEASIBLE, text.formatted(size, 10), "serve", "scenario 2", "upper bound of b");
        assertEquals(
                3.5 * size - 0.55 * size,
                ends(Status.SOLVED, text.formatted(size, 0)).objective(),
                1e-8 * size);
    }

    @Test
    void evaluateFindsSuchAShortfallToo() {
        Problem problem = model(DEMAND + """
                min var x >= 0;
                stage 2;
                min var stock >= 1e9;
                s.t. balance: stock = 1e9 + x - d;
                """);
        assertEquals(List.of(3), Plain.evaluate(problem, Map.of("x", 25.0)).infeasibleScenarios());
        assertEquals(Status.SOLVED, Plain.evaluate(problem, Map.of("x", 30.0)).status());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e12, 1e15})
    void aDistantBoundThatBindsIsNoRay(double limit) {
        Solution solution = ends(Status.SOLVED, """
                random price ~ discrete([4, 7], [0.5, 0.5]);
                min var x >= 0, <= 10;
                objective: 3 * x;
                stage 2;
                min var buy >= 0; min var sell >= 0, <= %s;
                s.t. balance: x + buy - sell = 20;
                objective: 5 * buy - price * sell;
                """.formatted(limit));
        assertEquals(80 - limit, solution.objective(), 1e-9 * limit);
        assertEquals(10, solution.value("x"));
    }

    @ParameterizedTest
    @CsvSource({"5.0001, 0.5", "6, 1e-12"})
    void aFaintRayIsStillOne(double price, double chance) {
        ends(Status.UNBOUNDED, """
                random price ~ discrete([4, %s], [1 - %s, %s]);
                min var x >= 0, <= 10;
                objective: 3 * x;
                stage 2;
                min var buy >= 0; min var sell >= 0;
                s.t. balance: x + buy - sell = 20;
                objective: 5 * buy - price * sell;
                """.formatted(price, chance, chance), "sell in scenario 2 rises");
    }

    @Test
    void aRayOfTheMaxPlayerIsFound() {
        ends(Status.UNBOUNDED, "min var x >= 1, <= 2; max var y; objective: x * y;", "y rises");
    }

    @Test
    void aRayDoesNotMakeAnInfeasibleProblemUnbounded() {
        ends(Status.INFEASIBLE, """
                min var x; min var a >= 0; min var b >= 0;
                s.t. low: a + b <= 1; s.t. high: a + 2 * b >= 3;
                objective: x;
                """, "low", "high");
    }

    @Test
    void aTinyCoefficientThatIsMeantCounts() {
        assertEquals(1e12, ends(Status.SOLVED, """
                min var x >= 0; min var y >= 0;
                s.t. need: 1e-12 * x + 1e-12 * y >= 1;
                objective: x + 2 * y;
                """).objective(), 1e4);
    }

    @Test
    void aPenaltyThatIsPaidHidesNoSmallDecision() {
        Solution solution = ends(Status.SOLVED, DEMAND + """
                min var x >= 0, <= 25; min var spare >= 0;
                objective: x + spare;
                stage 2;
                min var short >= 0; min var rush >= 0;
                s.t. cover: x + short >= d; s.t. other: spare + rush >= d;
                objective: 1e9 * short + 2 * rush;
                """);
        assertEquals(25, solution.value("x"));
        assertEquals(20, solution.value("spare"), 1e-6);
        assertEquals(1.5e9 + 51, solution.objective(), 1e-2);
    }

    @Test
    void anUnlikelyScenarioStillBindsAndGetsItsOwnBestRecourse() {
        List<Recourse> recourse = new ArrayList<>();
        Solution solution = Plain.solve(model("""
                random d ~ discrete([10, 70], [1 - 1e-12, 1e-12]);
                min var x >= 0;
                objective: x;
                stage 2;
                min var cheap >= 0, <= 50; min var dear >= 0;
                s.t. room: cheap + dear <= x; s.t. serve: cheap + dear >= d;
                objective: cheap + 2 * dear;
                """), Settings.defaults().withRecourse(recourse::add));
        assertEquals(80, solution.objective(), 1e-7);
        assertArrayEquals(new double[] {50, 20}, recourse.get(1).decisions(), 1e-7);
        assertEquals(90, recourse.get(1).value(), 1e-6);
    }

    @Test
    void boundsThatCrossByRoundingMeet() {
        Solution solution = ends(Status.SOLVED, DEMAND + """
                min var x >= 0.1 + 0.2, <= 0.3;
                objective: x;
                stage 2;
                min var z >= 0.1 * d + 0.2 * d, <= 0.3 * d;
                objective: z;
                """);
        assertEquals(6.3, solution.objective(), 1e-9);
        ends(
                Status.INFEASIBLE,
                "min var x <= 0.3; s.t. least: x >= 0.30001; objective: x;",
                "least",
                "upper bound of x");
    }

    /** With the square, the paper's methods take it. */
    @ParameterizedTest
    @CsvSource({"0, -17.5", "0.01, -119.875"})
    void aSideMayBeInfiniteInSomeScenarios(double square, double objective, @TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("caps.csv"), "cap\n5\ninf\n");

        Solution solution = Plain.solve(Models.parse(
                        """
                random cap;
                min var x;
                objective: (x - 1)^2;
                stage 2;
                min var u; %s
                s.t. limit: u <= cap;
                objective: %s * u^2 - %s * u;
                """.formatted(
                                        square > 0 ? "" : "min var w >= 0; s.t. most: u + w <= 30;",
                                        square,
                                        square > 0 ? 3 : 1),
                        "model")
                .table(table));
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        assertEquals(objective, solution.objective(), 1e-7);
    }

    @Test
    void aCovarianceThatIsSemidefiniteUpToItsDigitsPasses() {
        String text = """
                set A = 1..4;

                param C{A, A} = %s;
                min var w{A} >= 0;
                s.t. all: sum{i in A} w[i] = 1;
                objective: sum{i in A, j in A} C[i, j] * w[i] * w[j] - w[1];
                """;
        // The square of one vector, to four decimals.
        String printed =
                "[[0.0978, -0.0691, 0.0542, 0.0803], [-0.0691, 0.0489, -0.0383, -0.0568], [0.0542, -0.0383, 0.03, 0.0445], [0.0803, -0.0568, 0.0445, 0.066]]";
        Solution solution = ends(Status.SOLVED, text.formatted(printed));
        assertEquals(Solution.Kind.SADDLE_POINT, solution.kind());
        assertEquals(0.0978 - 1, solution.objective(), 1e-9);
        assertEquals(
                Solution.Kind.STATIONARY_POINT,
                ends(Status.SOLVED, text.formatted(printed.replace("0.03,", "0.025,")))
                        .kind());
    }

    @Test
    void variablesAtTheirBoundsAreExactlyThere() {
        List<Recourse> recourse = new ArrayList<>();
        Solution solution = Plain.solve(model(DEMAND + """
                min var x >= 0, <= 17.3; min var idle >= 0; min var flat >= 0;
                objective: x + 5 * idle + flat^2;
                stage 2;
                min var short >= 0; min var used >= 0, <= 12.1;
                s.t. cover: x + idle + used + short >= d;
                objective: 9 * short + 2 * used;
                """), Settings.defaults().withRecourse(recourse::add));
        assertEquals(Map.of("x", 17.3, "idle", 0.0, "flat", 0.0), solution.variables());
        assertArrayEquals(new double[] {0, 0}, recourse.get(0).decisions());
        assertEquals(0, recourse.get(1).decisions()[0]);
        assertEquals(12.1, recourse.get(2).decisions()[1]);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "min var x >= 0; objective: exp(-x);",
                "max var x; objective: -softplus(-2 * x);",
                DEMAND + "min var x; stage 2; min var u; s.t. c: u >= d - x; objective: exp(u);",
                DEMAND + "min var x; objective: exp(-x); stage 2; min var u; s.t. c: u <= x; objective: (u - d)^2;"
            })
    void anObjectiveThatOnlyNearsItsBestValueNamesTheVariable(String text) {
        Solution solution = ends(Status.UNBOUNDED, text, "only nears", "without limit");
        assertTrue(solution.message().matches(".* as (x rises|u in scenario \\d falls) .*"), solution.message());
        assertEquals(0, solution.objective(), 1e-6);
    }

    @Test
    void aCostStopsThat() {
        assertEquals(
                Math.log(1000),
                ends(Status.SOLVED, "min var x >= 0; objective: exp(-x) + 0.001 * x;")
                        .value("x"),
                1e-6);
    }

    @Test
    void presolvedRowsKeepTheirPrices() {
        Solution solution = ends(Status.SOLVED, """
                min var x >= 0; min var y >= 0; min var z >= 0; min var a >= 0; min var b >= 0;
                s.t. single: 2 * x <= 8;
                s.t. weak: y + z <= 9; s.t. twin: 3 * y + 3 * z <= 15;
                s.t. forcing: a + 2 * b <= 0;
                objective: -3 * x - 2 * y - z - a - 6 * b;
                """);
        assertEquals(-22, solution.objective(), 1e-9);
        assertEquals(-1.5, solution.dual("single"), 1e-9);
        assertEquals(0, solution.dual("weak"));
        assertEquals(-2.0 / 3, solution.dual("twin"), 1e-9);
        assertEquals(-3, solution.dual("forcing"), 1e-9);
    }

    /** The store carries each odd hour's surplus to the next, so bids of 1.5 meet demands of 1 and 2. */
    @Test
    void manyLinkedVariablesAlongAChainAreSolvedAsOneProblem() {
        List<Recourse> recourse = new ArrayList<>();
        Solution solution = Plain.solve(model("""
                random k ~ discrete([1, 0.5], [0.5, 0.5]);
                set T = 1..1200;
                min var bid{T} >= 0, <= 1.5;
                objective: sum{t in T} bid[t];
                stage 2;
                min var stock{0..1200} >= 0; min var spot{T} >= 0;
                s.t. empty: stock[0] = 0;
                s.t. carry{t in T}: stock[t] = stock[t - 1] + bid[t] + spot[t] - k * (2 - t mod 2);
                objective: sum{t in T} 9 * spot[t];
                """), Settings.defaults().withRecourse(recourse::add));
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        assertEquals(1800, solution.objective(), 1e-5);
        assertEquals(1200, solution.variables().size());
        assertEquals(900, recourse.get(1).decisions()[1200], 1e-5);
    }

    @Test
    void manyLinkedVariablesInFewRowsEachStaySparse() {
        Solution solution = ends(Status.SOLVED, DEMAND + """
                set T = 1..6000;
                min var bid{T} >= 0;
                objective: sum{t in T} bid[t];
                stage 2;
                min var spot{T} >= 0;
                s.t. serve{t in T}: bid[t] + spot[t] >= d;
                objective: sum{t in T} 2 * spot[t];
                """);
        assertEquals(6000 * 26, solution.objective(), 1e-3);
    }

    @Test
    void aSolveThatCannotFinishSaysWhatHurtsAndKeepsItsBestPoint() {
        Solution solution = Plain.solve(
                model(DEMAND + """
                min var x >= 0, <= 1e14;
                objective: exp(x / 7) + x;
                stage 2;
                min var short >= 0;
                s.t. cover: 1.1 * x + 0.3 * short >= d;
                objective: short^2 / 3;
                """),
                Settings.defaults().withMethod(Method.INTERIOR).withTolerance(1e-300));
        assertEquals(Status.NUMERICAL_ERROR, solution.status());
        assertTrue(
                solution.message()
                        .matches(".*furthest from a solution at (x|short|cover) in .*a bound of x \\(1e\\+14\\).*"),
                solution.message());
        assertTrue(solution.residual() < 1e-9);
    }

    @Test
    void aRayAlongWhichASquareIsFlatIsNotLostInRounding() {
        ends(Status.UNBOUNDED, DEMAND + """
                min var x >= 0, <= 1;
                stage 2;
                min var u >= 0; min var v >= 0; min var w >= 0;
                s.t. serve: x + w >= d;
                objective: w + 2.661 * u - 9.9347 * v + (1.7694 * u - 1.2657 * v)^2;
                """, "v in scenario");
    }

    @ParameterizedTest
    @CsvSource({"ACCELERATED, 0", "IPPGDA, 0", "ACCELERATED, 0.1"})
    void thePapersMethodsAreExactAtBoundsToo(Method method, double curve) {
        List<Recourse> recourse = new ArrayList<>();
        Solution solution = Plain.solve(
                model(DEMAND + """
                min var x >= 0.1; min var y >= 0.1 + 0.2, <= 0.3; min var w >= 0;
                s.t. both: 0.7 * x + 0.3 * w <= 1.3;
                objective: (x + 3)^2 + y^2 + (w - 9)^2 + x * w / 7;
                stage 2;
                min var u >= 0.7; min var v;
                s.t. link: v <= x + d / 9;
                objective: (u + d / 7)^2 + (v - 2)^2 + u * v / 3 %s;
                """.formatted(curve > 0 ? "+ exp(" + curve + " * v)" : "")),
                Settings.defaults().withMethod(method).withRecourse(recourse::add));
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        assertEquals(0.1, solution.value("x"));
        assertEquals(0.3, solution.value("y"), 1e-16);
        assertEquals(
                List.of(0.7, 0.7, 0.7),
                recourse.stream().map(one -> one.decisions()[0]).toList());
    }
}
