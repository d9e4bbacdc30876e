package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kinks, copies, named expressions and the further distributions, on models with answers by hand. */
class RewrittenModelsTest {
    private static final String DEMAND = "random d ~ discrete([10, 20, 30], [0.5, 0.3, 0.2]); ";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x >= 0; stage 2; minimize f: x + 3 * max(d - x, 0);                         | 26   | 20
            var x >= 0; stage 2; minimize f: x + 3 * (d less x);                            | 26   | 20
            var x >= 0; stage 2; maximize f: 3 * min(d, x) - x;                             | 25   | 20
            var x; stage 2; minimize f: abs(x - d) + 0.1 * x;                               | 8    | 10
            var x; stage 2; minimize f: (x - d)^2;                                          | 61   | 17
            var x; minimize f: x^2; stage 2; minimize g: -2 * d * x;                        | -289 | 17
            var x; stage 2; s.t. c: abs(x - d) <= 12; maximize f: x;                        | 22   | 22
            var x; s.t. c: min(x, 8 - x) >= 3; maximize f: x;                               | 5    | 5
            var x; minimize f: max{i in {1, 4, 9}} abs(x - i);                              | 4    | 5
            var x; maximize f: min(2 * x, min(9 - x, 7));                                   | 6    | 3
            var x <= 25; stage 2; minimize f: d * max(d - x, 0) + (if d < 15 then abs(x));  | 42.5 | 25
            """)
    void solvesToTheAnswerByHand(String text, double objective, double x) {
        Problem problem = Models.parse(DEMAND + text, "model").enumerate();
        Solution solution = Plain.solve(problem);
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        assertEquals(objective, solution.objective(), 1e-5);
        assertEquals(x, solution.value("x"), 1e-4);
        assertEquals(List.of("x"), problem.variables());
        assertEquals(List.of(), problem.recourseVariables());
    }

    @Test
    void reportsNamedExpressions() {
        Problem problem = Models.parse(DEMAND + """
                var x >= 0; var cost = 2 * x + 1; minimize f: cost / 2;
                stage 2; var sold <= d; var left = x - sold; s.t. c: left >= 0; minimize g: -3 * sold;
                """, "model").enumerate();
        assertEquals(41, Plain.solve(problem).value("cost"), 1e-5);
        assertEquals(List.of("sold", "left"), problem.recourseVariables());
    }

    /** The least squares fit is the mean, and what is left the variance. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            poisson(4)           | 4        | 4
            poisson(400)         | 400      | 400
            bernoulli(0.4)       | 0.4      | 0.24
            binomial(20, 0.3)    | 6        | 4.2
            binomial(2000, 0.7)  | 1400     | 420
            gamma(2, 3)          | 6        | 18
            beta(2, 3)           | 0.4      | 0.04
            weibull(2, 10)       | 8.862269 | 21.46018
            """)
    void drawsWithTheRightMoments(String law, double mean, double variance) {
        Model model = Models.parse("random r ~ " + law + "; var x; stage 2; minimize f: (x - r)^2;", "model");
        for (Sampling sampling : List.of(Sampling.LHS, Sampling.SOBOL)) {
            Solution solution = Plain.solve(model.sample(2048, 1, sampling));
            assertEquals(mean, solution.value("x"), 2e-3 * mean);
            assertEquals(variance, solution.objective(), 0.02 * variance);
        }
    }
}
