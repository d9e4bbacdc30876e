package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.saddleback.Details;
import dev.saddleback.InvalidInputException;
import dev.saddleback.LocalSession;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Recourse;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.ListRecourse;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.SumOutcomes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Duals and reduced costs against finite differences of the objective. */
class PricesTest {
    private static final double STEP = 1e-3;

    /** In the paper's class. Each param shifts one side, and each player has sides that bind and sides that do not. */
    private static final String GAME = """
            param budget = 0; param least = 0; param band = 0; param loose = 0; param same = 0; param total = 0;
            param top = 0; param bottom = 0; param pinned = 0; param cap = 0; param need = 0; param limit = 0;
            param kink = 0; param curved = 0;
            random d ~ uniform(1, 3);
            stage 1;
            min var x{1..4};
            min var up <= 1 + top;
            min var pin >= 2 + pinned, <= 2 + pinned;
            max var y{1..2};
            max var down >= 3 + bottom;
            s.t. c_budget: 20 * x[1] + 10 * x[2] <= 30 + budget;
            s.t. c_least: x[3] - up >= 2 + least;
            s.t. c_loose: x[1] <= 50 + loose;
            s.t. c_same: 5 + x[4] = pin + same;
            s.t. c_band: 1 + band <= y[1] - y[2] <= 9;
            s.t. c_total: y[1] + y[2] <= 2 + total;
            objective: sum{i in 1..4} (x[i] - 5 + i)^2 + (up - 9)^2 + pin^2 + x[1] * y[1] / 10
                - sum{i in 1..2} (y[i] - 4)^2 - down^2 + kink * (abs(up) + abs(x[1] - x[3]));
            stage 2;
            min var u{1..2};
            max var v;
            s.t. c_cap: u[1] <= x[1] + cap;
            s.t. c_need: u[2] >= d - x[2] + need;
            s.t. c_limit: v + y[1] <= d + limit;
            objective: (u[1] - 4 * d)^2 + (u[2] + 5)^2 - (v - 6)^2 + u[1] * v / 5 + curved * exp(u[1] / 4);
            """;

    @ParameterizedTest
    @CsvSource({"IPPGDA,0,0", "ACCELERATED,0,0", "ACCELERATED,0.5,1", "INTERIOR,0,0", "INTERIOR,0.5,1", "CUTS,0,0"})
    void bothPlayersPricesAreTheObjectivesSlopes(Method method, double kink, double curved) {
        // Cuts takes a second stage that uses one player's first.
        String text = method == Method.CUTS ? GAME.replace("v + y[1]", "v") : GAME;
        Model model =
                Models.parse(text, "game.saddle").withParameter("kink", kink).withParameter("curved", curved);
        Settings settings = Problems.by(method);
        Solution solution = Plain.solve(model.sample(20, 1), settings.withDetails(true));
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        Map<String, Double> prices = new LinkedHashMap<>();
        solution.duals().forEach((name, dual) -> prices.put(name.substring(2), dual));
        solution.details().orElseThrow().meanDuals().forEach((name, dual) -> prices.put(name.substring(2), dual));
        Map.of("top", "up", "bottom", "down", "pinned", "pin")
                .forEach((side, variable) ->
                        prices.put(side, solution.reducedCosts().get(variable)));
        assertEquals(12, prices.size());
        prices.forEach((side, price) -> {
            double slope = (Plain.solve(model.withParameter(side, STEP).sample(20, 1))
                                    .objective()
                            - Plain.solve(model.withParameter(side, -STEP).sample(20, 1))
                                    .objective())
                    / (2 * STEP);
            assertEquals(slope, price, 1e-4 * (1 + Math.abs(slope)), side);
            assertEquals(side.equals("loose"), Math.abs(price) < 1e-3, side);
        });
        assertEquals(0, solution.reducedCosts().get("x[1]"), 1e-6);
        assertEquals(
                solution.objective(),
                solution.stages().get(0) + solution.stages().get(1),
                1e-9);
    }

    /** Birge and Louveaux's farmer: wheat is sold at the margin in every year. */
    @Test
    void aScenariosDualsAreNotScaledByItsProbability() {
        Problem problem = Problems.farmer();
        List<Recourse> years = new ArrayList<>();
        Solution solution =
                Plain.solve(problem, Settings.defaults().withDetails(true).withRecourse(years::add));
        assertEquals(-275, solution.dual("land"), 1e-4);
        assertEquals(108_900, solution.stages().get(0), 1e-2);
        assertEquals(3, years.size());
        int wheat = problem.recourseConstraints().indexOf("feed[wheat]");
        years.forEach(year -> assertEquals(170, year.duals()[wheat], 1e-4));
        Details details = solution.details().orElseThrow();
        assertEquals(225, details.means().get("sold[wheat]"), 1e-4);
        assertEquals(140, details.quantile("sold[wheat]", 1.0 / 3), 1e-4);
        assertEquals(310, details.quantile("sold[wheat]", 0.95), 1e-4);
        assertThrows(InvalidInputException.class, () -> solution.dual("lands"));
    }

    /** At x = (3, 0) the second variable is held by its jump, which is no bound. */
    @ParameterizedTest
    @EnumSource(names = {"ACCELERATED", "INTERIOR"})
    void aJumpThatIsHeldHasNoReducedCost(Method method) {
        Solution solution = Plain.solve(Models.parse("""
                stage 1;
                min var x{1..2} >= -5, <= 5;
                s.t. room: x[1] + x[2] <= 3;
                objective: (x[1] - 4)^2 + (x[2] - 0.5)^2 + 10 * nonzero(x[2]);
                """, "jump.saddle").sample(1, 1), Problems.by(method));
        assertEquals(-2, solution.dual("room"), 1e-5);
        assertEquals(0, solution.reducedCosts().get("x[2]"), 1e-6);
    }

    @ParameterizedTest
    @EnumSource(names = {"ACCELERATED", "INTERIOR"})
    void pricesTakeNoPassAndDetailsOne(Method method) {
        assertEquals(
                List.of(0, 1),
                Stream.of(false, true)
                        .map(details -> {
                            int[] passes = {0};
                            Programs.solve(
                                            TwoStage.of(Models.parse(GAME, "game.saddle")
                                                    .sample(20, 1)),
                                            Problems.by(method).withDetails(details))
                                    .run(new LocalSession() {
                                        @Override
                                        public <A extends Answer<A>> void askEach(
                                                Question<A> question, Consumer<A> consumer) {
                                            passes[0] +=
                                                    question instanceof SumOutcomes || question instanceof ListRecourse
                                                            ? 1
                                                            : 0;
                                            super.askEach(question, consumer);
                                        }
                                    });
                            return passes[0];
                        })
                        .toList());
    }

    @Test
    void quantilesOfManyScenariosComeFromASampleOfThem() {
        Details details = Plain.solve(
                        Models.parse("""
                random d ~ uniform(0, 1);
                stage 1;
                min var x;
                objective: x^2;
                stage 2;
                min var u;
                objective: (u - d)^2;
                """, "uniform.saddle").sample(50_000, 1),
                        Settings.defaults().withDetails(true))
                .details()
                .orElseThrow();
        for (double share : new double[] {0.05, 0.5, 0.95}) {
            assertEquals(share, details.quantile("u", share), 0.035);
        }
    }
}
