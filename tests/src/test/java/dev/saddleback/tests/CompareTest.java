package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Comparison;
import dev.saddleback.LocalSession;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.formats.Models;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import dev.saddleback.internal.questions.Recipe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
    private static final String NEWSVENDOR = """
            param must_serve = 0;
            random demand ~ discrete([10, 20, 30], [0.3, 0.3, 0.4]);
            stage 1;
            min var order >= 0, <= 100;
            objective: order;
            stage 2;
            min var sold >= must_serve * demand, <= demand;
            s.t. stock: sold <= order;
            objective: -3 * sold;
            """;

    /** The figures of Birge and Louveaux, section 1.1. */
    @Test
    void theFarmerHasTheTextbooksFigures() {
        Comparison farmer = Plain.compare(Problems.farmer());
        assertEquals(-107_240, farmer.meanValuePlan(), 0.05);
        assertEquals(-115_405.56, farmer.perfectInformation(), 0.05);
        assertEquals(1150, farmer.vss(), 0.05);
        assertEquals(7015.56, farmer.evpi(), 0.05);
        assertEquals(120, farmer.meanValueDecisions().get("acres[wheat]"), 1e-4);
        assertTrue(farmer.unguardedPlan().isEmpty());
    }

    /** Ordering 30 gains 33, ordering the mean of 21 gains 31.2, and ordering the demand 42. */
    @Test
    void aMaxPlayerAloneHasGainsThatAreNotNegative() {
        Comparison mirrored = compare(NEWSVENDOR
                .replace("min var", "max var")
                .replace(": order;", ": -order;")
                .replace("-3", "3"));
        assertEquals(33, mirrored.solution().objective(), 1e-5);
        assertEquals(1.8, mirrored.vss(), 1e-5);
        assertEquals(9, mirrored.evpi(), 1e-5);
    }

    @Test
    void aMeanPlanThatFailsSomewhereHasNoFigureAndSaysWhere() {
        Comparison strict = compare(NEWSVENDOR.replace("must_serve = 0", "must_serve = 1"));
        assertEquals(Status.SOLVED, strict.status());
        assertTrue(Double.isNaN(strict.meanValuePlan()) && Double.isNaN(strict.vss()));
        assertEquals(-42, strict.perfectInformation(), 1e-5);
        assertTrue(strict.notes().get(0).contains("scenario 3"), strict.notes().toString());
    }

    /** Unguarded, the order is 30, and the reply 0.75 costs 11.25. */
    @Test
    void anUnguardedPlanMeetsTheBestReply() {
        Comparison game = compare(NEWSVENDOR.replace(
                "objective: order;", "max var shock >= -1, <= 1; objective: (1 + shock) * order - 20 * shock^2;"));
        assertEquals(-26, game.solution().objective(), 1e-5);
        assertEquals(-21.75, game.unguardedPlan().orElseThrow(), 1e-5);
    }

    /** The mean scenario has d = 2, so its plan is 4. The mean of the coefficient d^2 would be 5. */
    @Test
    void theMeanScenarioIsThatOfTheRandomValues() {
        Comparison squared = compare("""
                random d ~ discrete([1, 3], [0.5, 0.5]);
                stage 1;
                min var x;
                stage 2;
                min var u;
                s.t. miss: u = x - d^2;
                objective: u^2;
                """);
        assertEquals(4, squared.meanValueDecisions().get("x"), 1e-6);
        assertEquals(1, squared.vss(), 1e-5);
        assertEquals(16, squared.evpi(), 1e-5);
    }

    /** A kink goes into the scenarios side by side. A jump that is always paid sends them one by one. */
    @ParameterizedTest
    @CsvSource({"abs(order), -42", "order + 2 * nonzero(order), -40"})
    void perfectInformationTakesAnyFirstStage(String cost, double expected) {
        assertEquals(
                expected,
                compare(NEWSVENDOR.replace(": order;", ": " + cost + ";").replace("<= 100", "<= 100, := 20"))
                        .perfectInformation(),
                1e-5);
    }

    /** Knowing the demand, 3, 5 or 8 crates gain 21, 40 or 58. The worst half is 0.3 of the first and 0.2 of the second. */
    @ParameterizedTest
    @CsvSource({"mean, 41.5", "cvar(0.5), 28.6", "worst, 21"})
    void perfectInformationKeepsIntegersUnderARisk(String risk, double expected) {
        Comparison crates = compare("""
                random demand ~ discrete([10, 20, 30], [0.3, 0.3, 0.4]);
                var crates >= 0, integer;
                maximize cost: -4 * crates;
                stage 2;
                maximize sales: 3 * min(4 * crates, demand) + 3 * (demand < 15);
                risk: %s;
                """.formatted(risk));
        assertEquals(expected, crates.perfectInformation(), 1e-6);
    }

    /** Knowing the demand, one serves the two low ones, which is just enough: 0.3 * 10 + 0.3 * 20. */
    @Test
    void perfectInformationKeepsAChanceConstraint() {
        Comparison served = compare("""
                random demand ~ discrete([10, 20, 30], [0.3, 0.3, 0.4]);
                var stock >= 0, <= 50;
                minimize cost: stock;
                stage 2;
                s.t. reliable: prob(stock >= demand) >= 0.6;
                """);
        assertEquals(9, served.perfectInformation(), 1e-6);
        assertEquals(11, served.evpi(), 1e-6);
    }

    @Test
    void aSampleIsComparedOnItsOwnScenarios() {
        Problem problem = Models.parse(NEWSVENDOR.replaceFirst("discrete.*;", "uniform(10, 30);"), "sample.saddle")
                .sample(300, 4);
        Comparison sample = Plain.compare(problem);
        // With perfect information, each unit of the sample's mean demand gains 2.
        assertEquals(-2 * sample.meanValueDecisions().get("order"), sample.perfectInformation(), 1e-5);
        assertTrue(sample.vss() > 0 && sample.evpi() > 0);
    }

    @Test
    void aTimeLimitKeepsTheFiguresSoFar() {
        Comparison cut = Programs.compare(TwoStage.of(Problems.farmer()), Settings.defaults())
                .run(new LocalSession() {
                    @Override
                    public void open(Recipe recipe) {
                        if (recipe.stage().names().contains("acres[wheat]")) {
                            throw new Stopped(Status.TIME_LIMIT, "Out of time.");
                        }
                        super.open(recipe);
                    }
                });
        assertEquals(Status.TIME_LIMIT, cut.status());
        assertEquals(1150, cut.vss(), 0.05);
        assertTrue(Double.isNaN(cut.evpi()));
    }

    private static Comparison compare(String model) {
        return Plain.compare(Models.parse(model, "model.saddle").enumerate());
    }
}
