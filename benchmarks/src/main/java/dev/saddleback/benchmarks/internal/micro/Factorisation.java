package dev.saddleback.benchmarks.internal.micro;

import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Ldl;
import dev.saddleback.internal.lanes.Pattern;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Factors and solves a dense system of the game's size: all scenarios side by side, or EJML's Cholesky one at a time. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Factorisation.LANES)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class Factorisation {
    static final int LANES = 256;
    static final int SIZE = 11;

    private final DMatrixRMaj[] matrices = new DMatrixRMaj[LANES];
    private final DMatrixRMaj[] solutions = new DMatrixRMaj[LANES];
    private final DMatrixRMaj ones = new DMatrixRMaj(SIZE, 1);
    private final DMatrixRMaj copy = new DMatrixRMaj(SIZE, SIZE);
    private final LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(SIZE);

    private final Scratch scratch = new Scratch(LANES);
    private final int[] signs = new int[SIZE];
    private final double[][] diagonal = new double[SIZE][];
    private final double[][] pivots = new double[SIZE][LANES];
    private final double[][] x = new double[SIZE][LANES];
    private final Values entries;
    private final Ldl factors;

    public Factorisation() {
        Random random = new Random(1);
        Arrays.setAll(matrices, s -> RandomMatrices_DDRM.symmetricPosDef(SIZE, random));
        Arrays.setAll(solutions, s -> new DMatrixRMaj(SIZE, 1));
        ones.fill(1);

        int[] below =
                IntStream.range(0, SIZE * SIZE).filter(k -> k / SIZE > k % SIZE).toArray();
        boolean[] varies = new boolean[below.length];
        Arrays.fill(varies, true);
        Arrays.fill(signs, 1);
        Arrays.setAll(diagonal, i -> lanesOf(i * SIZE + i));
        entries = Values.of(Arrays.stream(below).mapToObj(this::lanesOf).toArray(double[][]::new));
        Pattern pattern = new Pattern(
                SIZE,
                Arrays.stream(below).map(k -> k / SIZE).toArray(),
                Arrays.stream(below).map(k -> k % SIZE).toArray(),
                varies);
        factors = Ldl.in(scratch, new Elimination(pattern, SIZE));
    }

    /** The solutions, by index and then by scenario. */
    @Benchmark
    public double[][] lanes() {
        for (int i = 0; i < SIZE; i++) {
            Lanes.copy(pivots[i], diagonal[i], LANES);
            Lanes.fill(x[i], 1, LANES);
        }
        factors.factor(entries, pivots, signs, scratch, LANES);
        factors.forward(x, LANES);
        factors.backward(x, scratch, LANES);
        return x;
    }

    /** The solutions, by scenario. */
    @Benchmark
    public DMatrixRMaj[] ejml() {
        for (int s = 0; s < LANES; s++) {
            copy.setTo(matrices[s]);
            solver.setA(copy);
            solver.solve(ones, solutions[s]);
        }
        return solutions;
    }

    private double[] lanesOf(int entry) {
        return Arrays.stream(matrices).mapToDouble(matrix -> matrix.get(entry)).toArray();
    }
}
