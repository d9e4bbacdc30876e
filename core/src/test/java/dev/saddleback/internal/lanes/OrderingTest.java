package dev.saddleback.internal.lanes;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderingTest {
    /** A tree can be eliminated from its leaves with no fill at all. */
    @Test
    void aTreeGetsNoFill() {
        Random random = new Random(1);
        int size = 5000;
        int[] children = IntStream.range(1, size).toArray();
        int[] parents = IntStream.range(1, size).map(random::nextInt).toArray();
        Elimination plan = new Elimination(Pattern.varying(size, children, parents), size);
        assertEquals(size - 1, plan.row.length);
        assertArrayEquals(
                IntStream.range(0, size).toArray(),
                Arrays.stream(plan.order()).sorted().toArray());
    }

    /** Row by row, a grid of 100 by 100 would have a band of a million entries. */
    @Test
    void aGridIsOrderedInPiecesAndFarBetterThanAsABand() {
        int side = 100;
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder columns = IntStream.builder();
        for (int j = 0; j < side * side; j++) {
            for (int i : new int[] {j % side + 1 < side ? j + 1 : side * side, j + side}) {
                if (i < side * side) {
                    rows.add(i);
                    columns.add(j);
                }
            }
        }
        Pattern grid = Pattern.varying(
                side * side, rows.build().toArray(), columns.build().toArray());
        int[] polls = {0};
        Elimination plan =
                new Elimination(new Ordering(grid, grid.size(), 0, new BitSet()).completed(() -> polls[0]++));
        assertTrue(plan.row.length < 250_000, () -> "" + plan.row.length);
        assertTrue(polls[0] > 2);
    }
}
