package dev.saddleback.internal.questions;

import java.util.List;

/** Where the second stages at a fixed first stage come from. Blocks that are made for it are dropped at once. */
public sealed interface RecourseSource {
    /** Whether it needs no blocks that the shards hold. */
    default boolean isFresh() {
        return this instanceof Revalued revalued ? revalued.source.isFresh() : !(this instanceof Kept);
    }

    /**
     * Those of another source, with other values: what a rewrite added to the objective is taken out again.
     *
     * @param column the variable that stands for the value, or -1 to keep the source's own
     * @param left with right and factors: each {@code factor * z[left] * z[right]} is subtracted
     */
    record Revalued(RecourseSource source, int column, int[] left, int[] right, double[] factors)
            implements RecourseSource {
        public static Revalued variable(RecourseSource source, int column) {
            return new Revalued(source, column, new int[0], new int[0], new double[0]);
        }
    }

    /** Whether answering waits for HiGHS, which may take any time and ends at an interrupt. */
    static boolean waitsForSolver(Question<?> question) {
        RecourseSource source = question instanceof SumOutcomes sum
                ? sum.source()
                : question instanceof KeepLosses keep
                        ? keep.source()
                        : question instanceof ListRecourse list ? list.source() : null;
        return (source instanceof Revalued revalued ? revalued.source : source) instanceof Simplex;
    }

    /**
     * HiGHS solves each linear second stage of one player.
     *
     * @param sign that player's
     * @param whole with the integers, to the relative {@code gap}; or else relaxed, for a cut
     * @param low for a cut, each linked variable's lower bound if it is an integer, and otherwise infinite; so too {@code high}
     * @param runs the start and the end of each run of scenarios to solve; the others count as a loss of 0
     */
    record Simplex(int sign, boolean whole, double gap, double[] low, double[] high, int[] runs)
            implements RecourseSource {
        public static Simplex whole(int sign, double gap) {
            return new Simplex(sign, true, gap, new double[0], new double[0], new int[] {0, Integer.MAX_VALUE});
        }

        public static Simplex relaxed(int sign, double[] low, double[] high) {
            return new Simplex(sign, false, 0, low, high, new int[] {0, Integer.MAX_VALUE});
        }

        public Simplex only(int[] some) {
            return new Simplex(sign, whole, gap, low, high, some);
        }

        /** Whether it asks for any of the scenarios from the one up to the other. */
        public boolean covers(int from, int to) {
            for (int k = 0; k < runs.length; k += 2) {
                if (runs[k] < to && from < runs[k + 1]) {
                    return true;
                }
            }
            return false;
        }
    }

    /** The coordinator has solved them, and lists those of positive probability in order. */
    record Given(List<Lane> lanes) implements RecourseSource {
        public record Lane(int scenario, double value, double[] variables, double[] duals) {}
    }

    /** The shards' own blocks hold them. */
    record Kept() implements RecourseSource {}

    /** Algorithm 2 solves new blocks. */
    record Newton() implements RecourseSource {}

    /** The interior method solves new blocks, in these units. */
    record Interior(Scale scale) implements RecourseSource {}
}
