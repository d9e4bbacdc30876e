package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.LocalSession;
import dev.saddleback.Problem;
import dev.saddleback.Recourse;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.Engine;
import dev.saddleback.events.Event;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import dev.saddleback.internal.questions.Recipe;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrecisionTest {
    /** Ordering q has the true objective q - 3 (q - q^2 / 200), which is least at q = 200 / 3. */
    private static final Model NEWSVENDOR = Models.parse("""
            param must_serve = 0;
            random demand ~ uniform(0, 100);
            stage 1;
            min var order >= 0, <= 200;
            objective: order;
            stage 2;
            min var sold >= must_serve * (demand - 1e-3), <= demand;
            s.t. stock: sold <= order;
            objective: -3 * sold;
            """, "newsvendor.saddle");

    /** At a coverage of 95%, more than 5 misses in 40 have a chance of 1.4%. */
    @Test
    void theBoundCoversTheTrueGapOverSeeds() {
        int misses = 0;
        int grown = 0;
        for (int seed = 1; seed <= 40; seed++) {
            Solution solution =
                    Plain.solve(NEWSVENDOR.sample(16, seed), Settings.defaults().withPrecision(0.03));
            assertEquals(Status.SOLVED, solution.status(), solution.message());
            assertTrue(solution.gapBound().orElseThrow() <= 0.03 * Math.abs(solution.objective()));
            misses += trueGap(solution) > solution.gapBound().orElseThrow() ? 1 : 0;
            grown += solution.scenarios() > 16 ? 1 : 0;
        }
        assertTrue(misses <= 5, misses + " misses");
        assertTrue(grown > 20, grown + " grew");
    }

    /** A search that stopped at the wider gap would leave more open than the precision allows. */
    @Test
    void aWideGapForIntegersGivesWayToThePrecision() {
        Problem knapsack = Models.parse("""
                set I = 1..25;
                var take{I} binary;
                s.t. room: sum{i in I} (100 + i * i * 37 mod 91) * take[i] <= 1777;
                maximize worth: sum{i in I} (110 + i * i * 37 mod 91 + i mod 3) * take[i];
                """, "knapsack.saddle").enumerate();
        double best = Plain.solve(knapsack, Settings.defaults().withMipGap(0)).objective();
        Solution solution =
                Plain.solve(knapsack, Settings.defaults().withMipGap(0.5).withPrecision(0.001));
        assertTrue(best - solution.objective() <= solution.gapBound().orElseThrow() + 1e-6);
        assertTrue(solution.gapBound().orElseThrow() <= 0.001 * best);
    }

    @Test
    void eachRoundIsAnEventAndTheLastSampleIsHandedOver() throws Exception {
        List<Event> events = new CopyOnWriteArrayList<>();
        List<Recourse> handed = new ArrayList<>();
        try (Engine engine = Engine.local(2)) {
            Solution solution = Await.result(engine.submit(
                    NEWSVENDOR.sample(10, 1),
                    Settings.defaults().withPrecision(0.005).withDetails(true).withRecourse(handed::add),
                    events::add));
            List<Event.Round> rounds = events.stream()
                    .filter(Event.Round.class::isInstance)
                    .map(Event.Round.class::cast)
                    .toList();
            assertTrue(rounds.size() > 1);
            assertEquals(
                    solution.gapBound().orElseThrow(),
                    rounds.get(rounds.size() - 1).gapBound());
            assertEquals(solution.scenarios(), handed.size());
            assertEquals(
                    solution.details().orElseThrow().means().get("sold"),
                    handed.stream()
                            .mapToDouble(one -> one.probability() * one.decisions()[0])
                            .sum(),
                    1e-9);
            assertEquals(
                    1, events.stream().filter(Event.Started.class::isInstance).count());
            assertEquals(
                    solution.iterations(),
                    events.stream().filter(Event.Iteration.class::isInstance).count());
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aLimitGivesTheBestDecisionsAndTheirBound(boolean heap) {
        List<Double> bounds = new ArrayList<>();
        Solution solution = Programs.solve(
                        TwoStage.of(NEWSVENDOR.sample(10, 1)),
                        Settings.defaults().withPrecision(1e-6))
                .run(new LocalSession() {
                    private int scenarios;

                    @Override
                    public void open(Recipe recipe) {
                        scenarios = recipe.scenarios().count();
                        super.open(recipe);
                    }

                    @Override
                    public void reserve(long bytes) {
                        if (scenarios > 200) {
                            throw heap
                                    ? new InvalidInputException("No room.")
                                    : new Stopped(Status.TIME_LIMIT, "Out of time.");
                        }
                    }

                    @Override
                    public void bounded(int round, int count, double objective, double gapBound) {
                        bounds.add(gapBound);
                    }
                });
        assertEquals(heap ? Status.ITERATION_LIMIT : Status.TIME_LIMIT, solution.status());
        assertEquals(heap ? 3 : 2, bounds.size());
        assertEquals(Collections.min(bounds), solution.gapBound().orElseThrow());
        assertTrue(trueGap(solution) <= solution.gapBound().orElseThrow());
    }

    @Test
    void decisionsThatFailOnFreshScenariosGetNoBound() {
        Solution solution = Plain.solve(
                NEWSVENDOR.withParameter("must_serve", 1).sample(4, 1),
                Settings.defaults().withPrecision(0.01));
        assertEquals(Status.ITERATION_LIMIT, solution.status(), solution.message());
        assertEquals(Double.POSITIVE_INFINITY, solution.gapBound().orElseThrow());
    }

    @Test
    void aWholeDistributionHasNoGapAndATableCannotGrow(@TempDir Path folder) throws IOException {
        Settings settings = Settings.defaults().withPrecision(0.01);
        assertEquals(0, Plain.solve(Problems.farmer(), settings).gapBound().orElseThrow());
        Problem table = Problems.longTable(folder, 5);
        assertThrows(InvalidInputException.class, () -> Plain.solve(table, settings));
    }

    private static double trueGap(Solution solution) {
        return 0.015 * Math.pow(solution.value("order") - 200.0 / 3, 2);
    }
}
