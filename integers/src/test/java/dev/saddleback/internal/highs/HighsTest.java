package dev.saddleback.internal.highs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.linear.CheckedSolve;
import dev.saddleback.internal.linear.LinearAnswer;
import dev.saddleback.internal.linear.LinearAnswer.Ending;
import dev.saddleback.internal.linear.LinearProgram;
import dev.saddleback.internal.linear.LinearSolver;
import dev.saddleback.internal.linear.SolverProvider;
import dev.saddleback.internal.linear.SparseRows;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HighsTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    @Test
    void aProgramInTinyUnitsHasItsPointAndItsDuals() {
        // The least of 2x + 3y with x + y >= 4 and x <= 1 is 11, at a price of 3 for the row.
        LinearAnswer answer = solve(
                program(new double[] {2e-9, 3e-9}, new double[] {1, NONE}, new int[0], row(4e-10, NONE, 1e-10, 1e-10)));

        assertArrayEquals(new double[] {1, 3}, answer.point(), 1e-12);
        assertEquals(11e-9, answer.objective(), 1e-20);
        assertEquals(30, answer.duals()[0], 1e-9);
        assertEquals(-1e-9, answer.reduced()[0], 1e-20);
    }

    @Test
    void knapsacksAgreeWithCounting() {
        Random random = new Random(1);
        for (int round = 0; round < 20; round++) {
            double[] costs = random.doubles(10, -9, -1).toArray();
            double[] weights = random.doubles(10, 1, 9).toArray();
            double least = 0;
            for (int set = 0; set < 1 << 10; set++) {
                int chosen = set;
                double[] point =
                        IntStream.range(0, 10).mapToDouble(j -> chosen >> j & 1).toArray();
                least = Vectors.dot(weights, point) <= 20 ? Math.min(least, Vectors.dot(costs, point)) : least;
            }
            LinearAnswer answer = solve(
                    program(costs, Vectors.filled(10, 1), IntStream.range(0, 10).toArray(), row(-NONE, 20, weights)));
            assertEquals(least, answer.objective(), 1e-9);
            assertEquals(least, answer.bound(), 1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e7, 1e9, 1e12})
    void aBigMDoesNotLeak(double big) {
        // Opening costs 100, and one unit that is not shipped 150.
        LinearAnswer answer = solve(program(
                new double[] {100, 1, 150},
                new double[] {1, NONE, NONE},
                new int[] {0},
                row(-NONE, 0, -big, 1, 0),
                row(1, NONE, 0, 1, 1)));

        assertArrayEquals(new double[] {1, 1, 0}, answer.point(), 1e-9);
    }

    @Test
    void noWholePointIsInfeasibleAlthoughTheRelaxationIsUnbounded() {
        double[] cost = {0, -1};
        double[] upper = {9, NONE};
        assertEquals(
                Ending.INFEASIBLE,
                solve(program(cost, upper, new int[] {0}, row(3, 3.9, 2, 0))).ending());

        LinearAnswer endless = solve(program(cost, upper, new int[] {0}, row(3, 4, 2, 0)));
        assertEquals(Ending.UNBOUNDED, endless.ending());
        assertArrayEquals(new double[] {0, 1}, endless.point(), 0);
    }

    @Test
    void aSolveThatIsBrokenOffLeavesNoProcessAndOneThatDiesIsExplained() throws Exception {
        for (boolean dies : new boolean[] {false, true}) {
            List<ProcessHandle> before = ProcessHandle.current().children().toList();
            try (LinearSolver solver = new HighsProvider().open()) {
                ProcessHandle child = ProcessHandle.current()
                        .children()
                        .filter(one -> !before.contains(one))
                        .findFirst()
                        .orElseThrow();
                solver.load(marketSplit());
                LinearSolver.Watcher ending = new LinearSolver.Watcher() {
                    @Override
                    public void poll() {}

                    @Override
                    public void bounded(double bound) {
                        if (!dies) {
                            throw new IllegalStateException("enough");
                        }
                        child.destroyForcibly();
                    }
                };

                String message = assertThrows(
                                RuntimeException.class, () -> solver.solve(LinearSolver.Effort.PLAIN, ending))
                        .getMessage();

                assertTrue(message.contains(dies ? "has died" : "enough"), message);
                assertFalse(child.onExit().get(90, TimeUnit.SECONDS).isAlive());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, ortools-linux-x86-64",
        "Mac OS X, aarch64, ortools-darwin-aarch64",
        "Windows 11, amd64, ortools-win32-x86-64"
    })
    void aMachineNamesItsArtifact(String system, String processor, String artifact) {
        assertEquals(artifact, HighsProvider.platform(system, processor));
    }

    /** Cornuejols and Dawande's kind, which no search ends. */
    private static LinearProgram marketSplit() {
        Random random = new Random(2);
        double[][] rows = new double[8][];
        for (int r = 0; r < rows.length; r++) {
            double[] entries = random.ints(70, 0, 100).asDoubleStream().toArray();
            double half = Math.floor(Arrays.stream(entries).sum() / 2);
            rows[r] = row(half, half, entries);
        }
        return program(
                Vectors.filled(70, 1),
                Vectors.filled(70, 1),
                IntStream.range(0, 70).toArray(),
                rows);
    }

    private static double[] row(double low, double high, double... entries) {
        return DoubleStream.concat(DoubleStream.of(low, high), Arrays.stream(entries))
                .toArray();
    }

    private static LinearProgram program(double[] cost, double[] upper, int[] integers, double[]... rows) {
        SparseRows.Builder builder = new SparseRows.Builder();
        for (double[] row : rows) {
            IntStream.range(0, cost.length).forEach(j -> builder.entry(j, row[2 + j]));
            builder.end(row[0], row[1]);
        }
        return new LinearProgram(cost, 0, new double[cost.length], upper, integers, builder.build());
    }

    private static LinearAnswer solve(LinearProgram program) {
        try (LinearSolver solver = SolverProvider.solver()) {
            return new CheckedSolve(solver, program, LinearSolver.Watcher.NONE).solve(LinearSolver.Effort.PLAIN);
        }
    }
}
