package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Comparison;
import dev.saddleback.Evaluation;
import dev.saddleback.InvalidInputException;
import dev.saddleback.LocalSession;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Proximals;
import dev.saddleback.Recourse;
import dev.saddleback.Sampling;
import dev.saddleback.Scenario;
import dev.saddleback.Settings;
import dev.saddleback.Shape;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers with integers, against counting and closed forms. */
class IntegersTest {
    private static final Settings EXACT = Settings.defaults().withMipGap(1e-8);
    private static final int SITES = 4;

    /** Whole crates at 3 cover a need of 2.5 or 4.2; what is missing comes in whole boxes at 4. Three crates cost 13. */
    private static final String CRATES = """
            random need ~ discrete([2.5, 4.2], [0.5, 0.5]);
            min var crates >= 0, <= 10, integer;
            objective: 3 * crates;
            stage 2;
            min var boxes >= 0, integer;
            s.t. cover: crates + boxes >= need;
            objective: 4 * boxes;
            """;

    /** The demand is 1 to 10, each as likely. */
    private static final String CHANCE = """
            random demand ~ discrete([1, 2, 3, 4, 5, 6, 7, 8, 9, 10], [.1, .1, .1, .1, .1, .1, .1, .1, .1, .1]);
            min var stock >= 0, <= 1e6;
            objective: stock;
            stage 2;
            s.t. reliable: prob(stock >= demand) >= 0.7;
            """;

    /** No row bounds y or z, so the big M stays in the slopes. Opening costs 20 and saves 12 times a mean need of 6. */
    private static final String SWITCH = """
            random need ~ uniform(2, 10);
            min var open{1..2} binary;
            min var share{1..2} >= 0;
            s.t. follow{k in 1..2}: share[k] <= open[k];
            objective: 20 * open[1] + 90 * open[2];
            stage 2;
            min var y{1..2} >= 0; min var z{1..2} >= 0; min var short >= 0;
            s.t. on{k in 1..2}: y[k] + z[k] <= 1e9 * open[k];
            s.t. first: y[1] + y[2] - z[1] / 2 - z[2] / 2 + short >= need;
            s.t. second: z[1] + z[2] - y[1] / 2 - y[2] / 2 + short >= need;
            objective: sum{k in 1..2} (y[k] + z[k]) + 16 * short;
            """;

    @ParameterizedTest
    @EnumSource(Sitings.Variant.class)
    void bothMethodsFindTheBestOfAllChoices(Sitings.Variant variant) {
        int sign = variant == Sitings.Variant.PROFIT ? -1 : 1;
        Model model = Sitings.model(variant, SITES, 4, variant.name().length());
        double best = Double.POSITIVE_INFINITY;
        for (int set = 0; set < (1 << SITES) - 1; set++) {
            int chosen = set;
            Problem one = model.withData(Map.of(
                            "fixed",
                            IntStream.range(0, SITES)
                                    .map(s -> chosen >> s & 1)
                                    .boxed()
                                    .toList()))
                    .sample(6, 1);
            Solution value = variant == Sitings.Variant.TRUCKS ? Plain.solve(one, EXACT) : Plain.solve(one.relaxed());
            best = value.status() == Status.INFEASIBLE ? best : Math.min(best, sign * value.objective());
        }
        boolean linear = variant != Sitings.Variant.CURVED && variant != Sitings.Variant.SABOTEUR;
        for (Method method : linear ? List.of(Method.CUTS, Method.EXTENSIVE) : List.of(Method.AUTO)) {
            Solution solution =
                    Plain.solve(model.sample(6, 1), EXACT.withMethod(method).withOutcomes(true));

            assertEquals(Solution.Kind.GLOBAL_OPTIMUM, solution.kind(), solution.message());
            assertEquals(sign * best, solution.objective(), 1e-6 * Math.abs(best), method.label());
            assertTrue(sign * solution.bound().orElseThrow() <= sign * solution.objective() + 1e-9 * Math.abs(best));
            assertTrue(solution.gap().orElseThrow() <= 1e-8);
            assertTrue(
                    Set.of(0.0, 1.0).containsAll(solution.values("open").values()),
                    solution.variables().toString());
            assertEquals(
                    solution.objective(),
                    solution.stages().get(0) + solution.stages().get(1),
                    1e-9 * Math.abs(best));
            assertTrue(solution.outcomes().isPresent());
        }
    }

    /** Few scenarios are divided among the parts by blocks, and many by groups. */
    @ParameterizedTest
    @CsvSource({"TRUCKS, 32", "MUST_SERVE, 40", "RESERVE, 33", "PROFIT, 260"})
    void passesThatAreBrokenOffLoseNoOptimum(Sitings.Variant variant, int scenarios) {
        Problem problem = Sitings.model(variant, SITES, 2, 7).sample(scenarios, 1);
        double expected =
                Plain.solve(problem, EXACT.withMethod(Method.EXTENSIVE)).objective();

        Solution solution = Plain.solve(problem, EXACT.withMethod(Method.CUTS));

        assertEquals(expected, solution.objective(), 1e-6 * Math.abs(expected), solution.message());
    }

    @ParameterizedTest
    @EnumSource(names = {"CUTS", "EXTENSIVE"})
    void theDualsAreThoseWithTheIntegersFixed(Method method) {
        // One line of 10 is opened and filled. More room would sell at 5 half the time, and costs 1.
        Solution solution = Plain.solve(
                Models.parse("""
                random demand ~ discrete([8, 12], [0.5, 0.5]);
                min var lines >= 0, <= 3, integer;
                min var made >= 0;
                s.t. room: made <= 10 * lines;
                objective: 20 * lines + made;
                stage 2;
                min var sold >= 0, <= demand;
                s.t. stock: sold <= made;
                objective: -5 * sold;
                """, "lines.saddle").enumerate(),
                EXACT.withMethod(method).withDetails(true));

        assertEquals(Map.of("lines", 1.0, "made", 10.0), solution.variables());
        assertEquals(-15, solution.objective(), 1e-9);
        assertEquals(-1.5, solution.dual("room"), 1e-9);
        assertEquals(-2.5, solution.details().orElseThrow().meanDuals().get("stock"), 1e-9);
    }

    @Test
    void everythingAroundASolveKeepsTheIntegers() {
        Problem problem = Models.parse(CRATES, "crates.saddle").enumerate();
        List<Recourse> rows = new ArrayList<>();

        assertEquals(13, Plain.solve(problem, EXACT.withRecourse(rows::add)).objective(), 1e-9);
        assertEquals(List.of(0.0, 8.0), rows.stream().map(Recourse::value).toList());
        assertEquals(10.9, Plain.solve(problem.relaxed()).objective(), 1e-6);
        assertTrue(problem.relaxed().notes().toString().contains("relaxed"));
        assertEquals(15, Plain.evaluate(problem, Map.of("crates", 1.0)).objective(), 1e-9);
        assertEquals(2, Plain.gap(problem, Map.of("crates", 1.0), 2).bound(), 1e-6);
        assertEquals(Method.EXTENSIVE, Plain.check(problem).method());
        Comparison worth = Programs.compare(TwoStage.of(problem), EXACT).run(new LocalSession());
        assertEquals(List.of(14.0, 12.0), List.of(worth.meanValuePlan(), worth.perfectInformation()));
        assertRefused("whole number", () -> Plain.evaluate(problem, Map.of("crates", 1.5)));
    }

    @Test
    void aProblemFromJavaHasIntegersInBothStages() {
        SimpleMatrix one = SimpleMatrix.identity(1);
        SimpleMatrix zero = new SimpleMatrix(1, 1);
        Problem problem = Problem.builder(1, 0)
                .minObjective(zero, one.scale(3))
                .f(Proximals.box(0, 10))
                .integers(0)
                .scenarios(
                        2,
                        Shape.of(1, 0, 2, 0),
                        i -> new Scenario()
                                .minObjective(zero, one.scale(4))
                                .minRows(
                                        new SimpleMatrix(new double[] {-1, 0}),
                                        new SimpleMatrix(new double[] {-1, -1}),
                                        new SimpleMatrix(new double[] {i == 0 ? -2.5 : -4.2, 0})))
                .recourseIntegers(0)
                .build();

        assertEquals(13, Plain.solve(problem).objective(), 1e-9);
        assertEquals(13, Plain.solve(problem, EXACT.withMethod(Method.CUTS)).objective(), 1e-9);
        assertRefused(
                "none at the position 1",
                () -> Problem.builder(1, 0).integers(1).build());
    }

    @ParameterizedTest
    @EnumSource(names = {"CUTS", "EXTENSIVE"})
    void noWholeNumberIsInfeasible(Method method) {
        Problem problem = Models.parse(CRATES.replace("crates + boxes >= need", "need <= 5 * crates <= 4.9"), "m")
                .enumerate();

        Solution solution = Plain.solve(problem, EXACT.withMethod(method));

        assertEquals(Status.INFEASIBLE, solution.status(), solution.message());
        assertEquals(Map.of(), solution.variables());
    }

    @Test
    void aFeasibilityCutThroughTheOriginHidesNoBetterPoint() {
        Problem problem = Models.parse("""
                random a ~ discrete([1, 5.7], [0.5, 0.5]);
                min var x integer, >= -1, <= 4;
                objective: x;
                stage 2;
                min var y >= 0; min var z >= -1; min var short >= 0;
                s.t. one: y <= 20 * x;
                s.t. other: 0.5 * z + 1.3 * y <= 23 * x;
                s.t. need: y + 2 * z + short = a;
                objective: 5 * z + 18 * short;
                risk: worst;
                """, "m").enumerate();

        Solution solution = Plain.solve(problem, EXACT.withMethod(Method.CUTS));

        assertEquals(1, solution.value("x"));
        assertEquals(-4, solution.objective(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e6, 1e8, 1e10})
    void theSizeOfABigMChangesNoAnswer(double big) {
        for (int seed = 0; seed < 4; seed++) {
            Model model = Sitings.model(Sitings.Variant.CVAR, SITES, 3, seed);
            double expected = Plain.solve(model.withParameter("size", 105).sample(3, 1), EXACT)
                    .objective();

            assertEquals(
                    expected,
                    Plain.solve(model.withParameter("size", big).sample(3, 1), EXACT)
                            .objective(),
                    1e-6 * expected);
        }
    }

    @Test
    void cutsTakesABigMThatNoRowCutsDown() {
        Problem problem = Models.parse(SWITCH, "m").sample(6, 1);

        assertFirstIsOpened(problem, Plain.solve(problem, EXACT.withMethod(Method.CUTS)));
    }

    @Test
    void extensiveTakesOverWhereCutsStalls() {
        Problem problem =
                Models.parse(SWITCH.replace("1e9 * open", "1e9 * share"), "m").sample(320, 1);

        Solution solution = Plain.solve(problem, EXACT);

        assertEquals(Method.CUTS, Plain.check(problem).method());
        assertEquals(
                Status.NUMERICAL_ERROR,
                Plain.solve(problem, EXACT.withMethod(Method.CUTS)).status());
        assertEquals(Method.EXTENSIVE, solution.method());
        assertFirstIsOpened(problem, solution);
    }

    @Test
    void anUnboundedProblemNamesItsVariable() {
        Solution solution = Plain.solve(
                Models.parse(CRATES.replace("4 * boxes", "-4 * boxes"), "m").enumerate());

        assertEquals(Status.UNBOUNDED, solution.status());
        assertTrue(solution.message().contains("boxes in scenario"), solution.message());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            prob(stock >= demand) >= 0.7                          | 7 | 0.7
            0.75 <= prob(demand <= stock)                         | 8 | 0.8
            prob(stock >= demand) >= 1                            | 10 | 1
            prob(stock >= demand or demand >= 9) >= 0.7           | 5 | 0.7
            prob(forall{k in 1..2} stock >= k * demand) >= 0.3    | 6 | 0.3
            prob(demand <= stock <= demand + 3) >= 0.4            | 4 | 0.4
            """)
    void aChanceConstraintGivesTheQuantile(String constraint, double stock, double probability) {
        Solution solution = Plain.solve(
                Models.parse(CHANCE.replace("prob(stock >= demand) >= 0.7", constraint), "m")
                        .enumerate(),
                EXACT);

        assertEquals(stock, solution.value("stock"), 1e-9);
        assertEquals(probability, solution.exposure().orElseThrow().leftSides().get("reliable"), 1e-9);
    }

    @Test
    void anEvaluationTellsHowOftenAChanceConstraintHolds() {
        Problem problem = Models.parse(CHANCE, "m").enumerate();
        for (double stock : new double[] {4.5, 9}) {
            Evaluation value = Plain.evaluate(problem, Map.of("stock", stock));

            assertEquals(stock < 7 ? Status.INFEASIBLE : Status.SOLVED, value.status());
            assertEquals(
                    Math.floor(stock) / 10,
                    value.exposure().orElseThrow().leftSides().get("reliable"),
                    1e-9);
        }
    }

    @Test
    void whatNoMethodTakesIsRefusedWithItsCause() {
        assertRefused(
                "needs a lower bound on stock",
                () -> Models.parse(CHANCE.replace(">= 0,", ""), "m").enumerate());
        assertRefused(
                "state its opposite",
                () -> Models.parse(CHANCE.replace(">= 0.7", "<= 0.3"), "m").enumerate());
        assertRefused("boxes is an integer in stage 2", () -> solve(CRATES + "objective: boxes^2;", EXACT));
        assertRefused("n is an integer of the max player", () -> solve("max var n binary;" + CRATES, EXACT));
        assertRefused("not convex", () -> solve("min var n binary; objective: -n^2;", EXACT));
        assertRefused("has integers", () -> solve(CRATES, EXACT.withMethod(Method.INTERIOR)));
        assertRefused(
                "crates, which is not an integer",
                () -> solve(CRATES.replace("<= 10, integer", "<= 10"), EXACT.withMethod(Method.CUTS)));
    }

    /** With a site open, y and z are each twice the need; with none, all of the need is short. */
    private static void assertFirstIsOpened(Problem problem, Solution solution) {
        Problem shut = Models.parse(SWITCH.replace("1e9", "0"), "m").sample(problem.scenarios(), 1);
        double need = Plain.solve(shut, EXACT).objective() / 16;

        assertEquals(Solution.Kind.GLOBAL_OPTIMUM, solution.kind(), solution.message());
        assertEquals(List.of(1.0, 0.0), List.copyOf(solution.values("open").values()));
        assertEquals(20 + 4 * need, solution.objective(), 1e-5);
    }

    private static void solve(String model, Settings settings) {
        Plain.solve(Models.parse(model, "m").problem(1, Sampling.MC), settings);
    }

    private static void assertRefused(String cause, Runnable action) {
        String message = assertThrows(InvalidInputException.class, action::run).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
