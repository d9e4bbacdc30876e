package dev.saddleback.internal.lanes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LdlTest {
    private static final int LANES = 5;

    /** Sparse and dense quasi-definite matrices, some of whose entries all lanes share, beside EJML. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 0.3, 1})
    void agreesWithDenseElimination(double density) {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            int pivots = 2 + random.nextInt(20);
            int size = pivots + 1 + random.nextInt(4);
            int[] signs = random.ints(size, 0, 2).map(bit -> 2 * bit - 1).toArray();
            List<int[]> places = new ArrayList<>();
            for (int j = 0; j < pivots; j++) {
                for (int i = j + 1; i < size; i++) {
                    if (random.nextDouble() < density) {
                        places.add(new int[] {i, j});
                    }
                }
            }
            Pattern pattern = new Pattern(
                    size,
                    places.stream().mapToInt(p -> p[0]).toArray(),
                    places.stream().mapToInt(p -> p[1]).toArray(),
                    new boolean[places.size()]);
            Values entries = new Values(random.doubles(places.size(), -1, 1).toArray(), new double[places.size()][]);
            for (int k = 0; k < places.size(); k++) {
                pattern.varies()[k] = random.nextBoolean();
                entries.lanes()[k] =
                        pattern.varies()[k] ? random.doubles(LANES, -1, 1).toArray() : Lanes.SHARED;
            }
            compare(pattern, entries, pivots, signs, random, LANES);
            compare(pattern, entries, pivots, signs, random, 1);
        }
    }

    private static void compare(Pattern pattern, Values entries, int pivots, int[] signs, Random random, int n) {
        int size = pattern.size();
        int lane = random.nextInt(n);
        double[][] diagonal = new double[size][];
        double[][] x = new double[size][];
        SimpleMatrix dense = new SimpleMatrix(size, size);
        SimpleMatrix given = new SimpleMatrix(size, 1);
        for (int j = 0; j < size; j++) {
            int sign = signs[j];
            diagonal[j] =
                    random.doubles(LANES, size, 2 * size).map(d -> sign * d).toArray();
            x[j] = random.doubles(LANES).toArray();
            dense.set(j, j, diagonal[j][lane]);
            given.set(j, x[j][lane]);
        }
        for (int k = 0; k < pattern.entries(); k++) {
            dense.set(pattern.rows()[k], pattern.columns()[k], entries.at(k, lane));
            dense.set(pattern.columns()[k], pattern.rows()[k], entries.at(k, lane));
        }
        SimpleMatrix a = dense.extractMatrix(0, pivots, 0, pivots);
        SimpleMatrix b = dense.extractMatrix(0, pivots, pivots, size);
        Scratch scratch = new Scratch(LANES);
        Elimination plan = new Elimination(new Ordering(pattern, pivots, pivots / 2, new BitSet()).completed(() -> {}));
        Factors factors = Factors.of(plan, scratch::take, n);
        factors.factor(entries, diagonal, signs, scratch, n);

        SimpleMatrix schur = new SimpleMatrix(size - pivots, size - pivots);
        factors.complement(
                (i, j, lanes) -> {
                    schur.set(i, j, lanes[lane]);
                    schur.set(j, i, lanes[lane]);
                },
                scratch,
                n);
        assertTrue(schur.isIdentical(b.transpose().mult(a.solve(b)).negative(), 1e-12));

        factors.forward(x, n);
        SimpleMatrix border = given.rows(pivots, size).minus(b.transpose().mult(a.solve(given.rows(0, pivots))));
        factors.backward(x, scratch, n);
        SimpleMatrix solution =
                a.solve(given.rows(0, pivots).minus(b.mult(border))).concatRows(border);
        for (int j = 0; j < size; j++) {
            assertEquals(solution.get(j), x[j][lane], 1e-12);
        }
    }
}
