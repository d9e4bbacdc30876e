package dev.saddleback.internal.questions;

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

    /** The shards' own blocks hold them. */
    record Kept() implements RecourseSource {}

    /** Algorithm 2 solves new blocks. */
    record Newton() implements RecourseSource {}

    /** The interior method solves new blocks, in these units. */
    record Interior(Scale scale) implements RecourseSource {}
}
