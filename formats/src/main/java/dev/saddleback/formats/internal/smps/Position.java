package dev.saddleback.formats.internal.smps;

/** Packs the place of one number of the core into a key: a row or a kind of bound, and a column or a kind of side. */
final class Position {
    /** Stands for a column. */
    static final int RHS = -1;

    /** Stands for a column. */
    static final int RANGE = -2;

    /** Stands for a row. */
    static final int LOWER = -1;

    /** Stands for a row. */
    static final int UPPER = -2;

    /** Stands for a row: both bounds at once. */
    static final int FIXED = -3;

    private static final int SHIFT = 3;

    /** Above any count of columns, and prime, so that keys hash well. */
    private static final long STRIDE = 1_000_000_007;

    private Position() {}

    static long of(int row, int column) {
        return (row + SHIFT) * STRIDE + column + SHIFT;
    }

    static int row(long position) {
        return (int) (position / STRIDE) - SHIFT;
    }

    static int column(long position) {
        return (int) (position % STRIDE) - SHIFT;
    }
}
