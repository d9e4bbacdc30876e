package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Evaluation;
import dev.saddleback.Sampling;
import dev.saddleback.Status;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each measure of given numbers, against its other form or a closed one. */
class MeasuresTest {
    private static final Map<String, Double> AT = Map.of("x", 0.0);

    private static double measure(String risk, double[] values, double[] chances) {
        String model = "random z ~ discrete(%s, %s); min var x >= 0, <= 0; stage 2; min var y >= z; objective: y;"
                .formatted(Arrays.toString(values), Arrays.toString(chances));
        Evaluation value =
                Plain.evaluate(Models.parse(model, "m").withRisk(risk).enumerate(), AT);
        assertEquals(Status.SOLVED, value.status());
        assertEquals(value.low(), value.high());
        return value.objective();
    }

    private static double least(DoubleUnaryOperator convex, double from, double to) {
        double low = from;
        double high = to;
        for (int k = 0; k < 120; k++) {
            double third = (high - low) / 3;
            if (convex.applyAsDouble(low + third) < convex.applyAsDouble(high - third)) {
                high -= third;
            } else {
                low += third;
            }
        }
        return convex.applyAsDouble(low);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void eachIsTheMinimumOfItsDualForm(int seed) {
        Random random = new Random(seed);
        // Few distinct values, so that there are ties.
        double[] z = random.ints(10L * seed, -20, 20).asDoubleStream().toArray();
        double[] weights = random.doubles(z.length).toArray();
        double[] p = Arrays.stream(weights)
                .map(one -> one / Arrays.stream(weights).sum())
                .toArray();
        ToDoubleFunction<DoubleUnaryOperator> mean = f -> IntStream.range(0, z.length)
                .mapToDouble(i -> p[i] * f.applyAsDouble(z[i]))
                .sum();
        double top = Arrays.stream(z).max().orElseThrow();
        DoubleUnaryOperator entropic = t -> top + Math.log(mean.applyAsDouble(v -> Math.exp(t * (v - top)))) / t;
        double r = 0.15 * seed;
        DoubleUnaryOperator beyond = t -> mean.applyAsDouble(v -> Math.max(v - t, 0));
        Map<String, Double> expected = Map.of(
                "worst",
                top,
                "cvar(" + r + ")",
                least(t -> t + beyond.applyAsDouble(t) / (1 - r), -20, 20),
                "entropic(" + r + ")",
                entropic.applyAsDouble(r),
                "kl(" + r + ")",
                least(s -> s * r + entropic.applyAsDouble(1 / s), 1e-9, 1e3),
                "chi2(" + r + ")",
                least(t -> t + Math.sqrt((1 + r) * mean.applyAsDouble(v -> Math.pow(Math.max(v - t, 0), 2))), -1e3, 20),
                "total_variation(" + r + ")",
                least(t -> t + beyond.applyAsDouble(t) + r * (top - t), -20, top));
        expected.forEach((risk, value) -> assertEquals(value, measure(risk, z, p), 1e-6, risk));
    }

    /** The values are 1e6, 2e6 and 4e6 at 1/2, 1/4 and 1/4. One of 9e6 has no probability. */
    @ParameterizedTest
    @CsvSource({
        "cvar(0), 2e6",
        "entropic(0), 2e6",
        "kl(0), 2e6",
        "chi2(0), 2e6",
        "total_variation(0), 2e6",
        "entropic(1e-300), 2e6",
        "kl(1e-300), 2e6",
        "chi2(1e-300), 2e6",
        "worst, 4e6",
        "cvar(0.999999999999), 4e6",
        "cvar(0.75), 4e6",
        "cvar(0.5), 3e6",
        "kl(1e300), 4e6",
        "chi2(1e300), 4e6",
        "chi2(3), 4e6",
        "kl(1.3862943611198), 4e6",
        "total_variation(7), 4e6",
        "entropic(1), 3999998.6137056",
        "entropic(1e300), 4e6",
        "entropic(1e-12), 2000000.75",
        "chi2(0.06), 2.3e6",
        "total_variation(0.1), 2.3e6",
        "0.25 * worst + 0.75 * mean, 2.5e6"
    })
    void extremeArgumentsAreSafe(String risk, double expected) {
        assertEquals(
                expected, measure(risk, new double[] {1e6, 2e6, 9e6, 4e6}, new double[] {0.5, 0.25, 0, 0.25}), 0.05);
        assertEquals(7, measure(risk, new double[] {7, 7}, new double[] {0.5, 0.5}), 1e-7);
    }

    @ParameterizedTest
    @CsvSource({
        "cvar(0.9), 1.7549833, MC",
        "entropic(0.5), 0.25, MC",
        "kl(0.125), 0.5, LHS",
        "0.5 * mean + 0.5 * chi2(0.04), 0.1, SOBOL"
    })
    void intervalsCoverTheMeasureOfANormalValue(String risk, double truth, Sampling sampling) {
        Model model = Models.parse("random z ~ normal(0, 1); min var x; stage 2; objective: z;", "m")
                .withRisk(risk);
        int covered = 0;
        for (int seed = 0; seed < 100; seed++) {
            Evaluation value = Plain.evaluate(model.sample(2048, seed, sampling), AT);
            covered += value.low() <= truth && truth <= value.high() ? 1 : 0;
            assertTrue(value.high() - value.low() < 0.3);
        }
        assertTrue(covered >= 88, covered + " of 100");
    }

    @ParameterizedTest
    @CsvSource({
        "worst, worst scenario",
        "total_variation(0.1), worst scenario",
        "kl(50), worst scenario",
        "cvar(0.99), about 10 scenarios"
    })
    void aSampleGivesNoIntervalForItsExtremes(String risk, String reason) {
        Model model = Models.parse("random z ~ normal(0, 1); min var x; stage 2; objective: z;", "m")
                .withRisk(risk);
        Evaluation value = Plain.evaluate(model.sample(1000, 1), AT);
        assertTrue(Double.isNaN(value.low()) && Double.isNaN(value.high()) && value.objective() > 0.3);
        assertTrue(value.message().contains(reason), value.message());
    }
}
