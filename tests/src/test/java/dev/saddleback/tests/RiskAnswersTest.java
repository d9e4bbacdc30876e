package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Comparison;
import dev.saddleback.GapBound;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What goes around a solve must measure by the risk, or refuse it. */
class RiskAnswersTest {
    private static final Model VENDOR = Models.parse(RiskTest.VENDOR, "m");

    @TempDir
    Path folder;

    /** An order of 25 gives 5, 35 or 50, and a known demand 20, 40 or 60, at 0.1, 0.3 and 0.6. */
    @Test
    void aComparisonAndAGapMeasureEachPlanByTheRisk() {
        Comparison comparison = Plain.compare(VENDOR.enumerate());
        assertEquals(30.5, comparison.meanValuePlan(), 1e-6);
        assertEquals(40, comparison.perfectInformation(), 1e-6);
        assertEquals(0.5, comparison.vss(), 1e-6);
        assertEquals(9, comparison.evpi(), 1e-6);
        assertEquals(
                0.5, Plain.gap(VENDOR.enumerate(), Map.of("order", 25.0), 2).bound(), 1e-6);
    }

    /** The mean demand is 17. Who knows the demand stocks all of it but the allowed shortfall. */
    @Test
    void aComparisonKeepsAConstraintAcrossTheScenarios() {
        Comparison comparison = Plain.compare(SpanningTest.with("s.t. c: mean(short) <= 1;"));
        assertEquals(16, comparison.perfectInformation(), 1e-6);
        assertEquals(16 + 4 * (0.3 * 4 + 0.2 * 14 - 1), comparison.meanValuePlan(), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.5 * mean + 0.5 * cvar(0.8)", "kl(0.2)", "entropic(0.02)"})
    void aBoundFromSamplesCoversTheTrueGap(String risk) {
        Model model = VENDOR.withRisk(risk);
        Map<String, Double> plan = Map.of("order", 12.0);
        double truth = Plain.solve(model.enumerate()).objective()
                - Plain.evaluate(model.enumerate(), plan).objective();
        GapBound gap = Plain.gap(model.sample(500, 1), plan, 8);
        assertTrue(gap.bound() > 0.97 * truth && gap.bound() < 1.2 * truth, gap + " against " + truth);
        Solution grown = Plain.solve(model.sample(200, 1), Settings.defaults().withPrecision(0.05));
        assertEquals(Status.SOLVED, grown.status(), grown.message());
        assertTrue(grown.expected() > grown.objective());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            risk: 0.5 * mean + 0.5 * cvar(0.5);                  | a.mps
            risk: total_variation(0.1);                          | a.cor
            s.t. c: mean(short) <= 0.05 * mean(demand);          | a.mps
            s.t. c: cvar(0.6, short) <= 1; risk: cvar(0.3);      | a.mps
            """)
    void anExportHasTheSameOptimum(String statements, String name) {
        Problem problem = SpanningTest.with("s.t. some: short <= 5;" + statements);
        Models.export(problem, Settings.defaults(), folder.resolve(name));
        Problem read = Models.read(folder.resolve(name)).problem(1, Sampling.MC);
        assertEquals(Plain.solve(problem).objective(), Plain.solve(read).objective(), 1e-5);
    }

    @Test
    void whatCannotTakeTheRiskSaysSo() {
        Problem spanning = SpanningTest.with("s.t. c: mean(short) <= 1;");
        Problem worst = VENDOR.withRisk("worst").sample(50, 1);
        Map<String, Runnable> refused = Map.of(
                "MPS cannot state the risk kl(1)",
                        () -> Models.export(
                                VENDOR.withRisk("kl(1)").enumerate(), Settings.defaults(), folder.resolve("a.mps")),
                "SMPS cannot state c", () -> Models.export(spanning, Settings.defaults(), folder.resolve("a.cor")),
                "may miss c", () -> Plain.gap(spanning, Map.of("stock", 20.0), 5),
                "no sample bounds", () -> Plain.solve(worst, Settings.defaults().withPrecision(0.01)));
        refused.forEach((cause, job) -> {
            String message = assertThrows(InvalidInputException.class, job::run).getMessage();
            assertTrue(message.contains(cause), message);
        });
    }
}
