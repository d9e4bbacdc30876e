package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.Evaluation;
import dev.saddleback.Problem;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A model keeps its answer however it is written, and evaluating its decisions gives that answer again. */
class SameAnswerTest {
    private static final int SEEDS = 30;
    private static final double[] CLEAN = IntStream.range(0, SEEDS)
            .mapToDouble(seed -> objective(new RandomProgram(seed), seed))
            .toArray();

    @ParameterizedTest
    @ValueSource(doubles = {1, 1e6})
    void inOtherUnits(double factor) {
        keeps(program -> program.inOtherUnits(factor), factor);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e9, 1e15})
    void withLooseBounds(double limit) {
        keeps(program -> program.withLooseBounds(limit), 1);
    }

    @Test
    void withRedundantRows() {
        keeps(RandomProgram::withRedundantRows, 1);
    }

    @Test
    void withNoiseForZeros() {
        keeps(RandomProgram::withNoise, 1);
    }

    @Test
    void withPenaltiesThatAreNeverPaid() {
        keeps(program -> program.withPenalty(1e7), 1);
    }

    @Test
    void withAnUnlikelyScenario() {
        keeps(program -> program.withUnlikelyCopy(1e-12), 1);
    }

    private static void keeps(UnaryOperator<RandomProgram> change, double factor) {
        for (int seed = 0; seed < SEEDS; seed++) {
            double objective = objective(change.apply(new RandomProgram(seed)), seed) / factor;
            assertEquals(CLEAN[seed], objective, 1e-6 * Math.max(1, Math.abs(objective)), "seed " + seed);
        }
    }

    private static double objective(RandomProgram program, int seed) {
        Problem problem = program.problem();
        Solution solution = Plain.solve(problem);
        assertEquals(Status.SOLVED, solution.status(), "seed " + seed + ": " + solution.message());
        Evaluation again = Plain.evaluate(problem, solution.variables());
        assertEquals(Status.SOLVED, again.status(), "seed " + seed + ": " + again.message());
        assertEquals(
                solution.objective(),
                again.objective(),
                1e-6 * Math.max(1, Math.abs(again.objective())),
                "seed " + seed);
        return solution.objective();
    }
}
