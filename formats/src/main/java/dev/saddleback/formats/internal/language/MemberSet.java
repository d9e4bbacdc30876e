package dev.saddleback.formats.internal.language;

import java.util.function.BooleanSupplier;

/** A set of tuples, in order. Its tuples stand in longer keys from the position {@code at} on. */
sealed interface MemberSet extends Value permits MemberSet.Range, MemberSet.Cross, ListedSet {
    /** The tuples that agree with the key wherever {@code known} has a bit. */
    record Slice(long[] key, long known) {
        static final Slice ALL = new Slice(new long[0], 0);

        static Slice only(long[] key) {
            return new Slice(key, (1L << key.length) - 1);
        }

        /** The bits of so many parts, from that position on. */
        long known(int at, int parts) {
            return known >>> at & ((1L << parts) - 1);
        }
    }

    int dimension();

    double count(Slice slice, int at);

    /** Writes each tuple of the slice and runs the action, while that answers true. False if it was stopped. */
    boolean walk(Slice slice, int at, Value[] tuple, BooleanSupplier action);

    default double size() {
        return count(Slice.ALL, 0);
    }

    default boolean contains(long[] key) {
        return key.length == dimension() && count(Slice.only(key), 0) > 0;
    }

    /** The members {@code first + k * step}, which are never stored. */
    record Range(double first, double step, int length) implements MemberSet {
        @Override
        public int dimension() {
            return 1;
        }

        Value member(int position) {
            return Value.Data.of(first + position * step);
        }

        /** From 0, or -1. */
        int position(long code) {
            double position = Math.rint((Double.longBitsToDouble(code) - first) / step);
            return position >= 0 && position < length && MemberCodes.code(first + position * step) == code
                    ? (int) position
                    : -1;
        }

        @Override
        public double count(Slice slice, int at) {
            return slice.known(at, 1) == 0 ? length : position(slice.key()[at]) < 0 ? 0 : 1;
        }

        @Override
        public boolean walk(Slice slice, int at, Value[] tuple, BooleanSupplier action) {
            boolean all = slice.known(at, 1) == 0;
            int from = all ? 0 : position(slice.key()[at]);
            for (int k = Math.max(0, from); k < (all ? length : from + 1); k++) {
                tuple[at] = member(k);
                if (!action.getAsBoolean()) {
                    return false;
                }
            }
            return true;
        }
    }

    /** A product, which is never stored. */
    record Cross(MemberSet left, MemberSet right) implements MemberSet {
        @Override
        public int dimension() {
            return left.dimension() + right.dimension();
        }

        @Override
        public double count(Slice slice, int at) {
            return left.count(slice, at) * right.count(slice, at + left.dimension());
        }

        @Override
        public boolean walk(Slice slice, int at, Value[] tuple, BooleanSupplier action) {
            int next = at + left.dimension();
            return right.count(slice, next) == 0
                    || left.walk(slice, at, tuple, () -> right.walk(slice, next, tuple, action));
        }
    }
}
