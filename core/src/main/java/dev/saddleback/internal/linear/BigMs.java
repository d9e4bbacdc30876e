package dev.saddleback.internal.linear;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Integers whose coefficient dwarfs the rest of their row. No search in floating point is safe beside one, so each is
 * cut down to what the row can need.
 */
public final class BigMs {
    /** A coefficient counts as a big M from this multiple of its row's smallest. */
    private static final double BIG = 1e5;

    private static final double HUGE = 1e7;

    /** Bounds are passed from row to row this often. */
    private static final int ROUNDS = 4;

    /** A bound that is found is widened by this share, for its rounding. */
    private static final double SAFETY = 1e-6;

    private final LinearProgram program;
    private final SparseRows rows;
    private final double[] lower;
    private final double[] upper;

    private BigMs(LinearProgram program) {
        this.program = program;
        rows = program.rows();
        lower = program.lower().clone();
        upper = program.upper().clone();
    }

    /** Whether the program has one that a finer tolerance for its integers does not make up for. */
    public static boolean hugeIn(LinearProgram program) {
        return has(program, HUGE);
    }

    private static boolean has(LinearProgram program, double multiple) {
        return IntStream.range(0, program.rows().count()).anyMatch(r -> big(program, r, multiple) >= 0);
    }

    /** A program whose points are all the given one's, and which keeps one of its optima if it has any. */
    public static LinearProgram shrunk(LinearProgram program) {
        if (!has(program, BIG)) {
            return program;
        }
        BigMs work = new BigMs(program);
        for (int round = 0; round < ROUNDS; round++) {
            work.bound();
        }
        return work.shrink();
    }

    /** The position of the row's big M among all entries, or -1. */
    private static int big(LinearProgram program, int row, double multiple) {
        SparseRows rows = program.rows();
        int found = -1;
        double smallest = Double.POSITIVE_INFINITY;
        for (int k = rows.starts()[row]; k < rows.starts()[row + 1]; k++) {
            int j = rows.columns()[k];
            double entry = Math.abs(rows.values()[k]);
            smallest = Math.min(smallest, entry);
            if ((found < 0 || entry > Math.abs(rows.values()[found]))
                    && program.lower()[j] < program.upper()[j]
                    && program.isInteger(j)) {
                found = k;
            }
        }
        return found >= 0 && Math.abs(rows.values()[found]) >= multiple * smallest ? found : -1;
    }

    /** No variable goes further than a row lets it; nor, if that gains nothing, further than any row can need it. */
    private void bound() {
        double[] low = lower.clone();
        double[] high = upper.clone();
        double[] upTo = new double[lower.length];
        double[] downTo = new double[lower.length];
        Arrays.setAll(
                upTo, j -> program.cost()[j] >= 0 && Double.isFinite(lower[j]) ? lower[j] : Double.POSITIVE_INFINITY);
        Arrays.setAll(
                downTo, j -> program.cost()[j] < 0 && Double.isFinite(upper[j]) ? upper[j] : Double.NEGATIVE_INFINITY);
        for (int r = 0; r < rows.count(); r++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double side = side(r, sign);
                Reach least = new Reach(r, sign);
                Reach most = new Reach(r, -sign);
                for (int k = rows.starts()[r]; k < rows.starts()[r + 1] && Double.isFinite(side); k++) {
                    int j = rows.columns()[k];
                    double entry = sign * rows.values()[k];
                    double allowed = (side - least.without(k)) / entry;
                    double needed = (side + most.without(k)) / entry;
                    if (entry > 0) {
                        high[j] = Math.min(high[j], allowed);
                        downTo[j] = Math.min(downTo[j], needed);
                    } else {
                        low[j] = Math.max(low[j], allowed);
                        upTo[j] = Math.max(upTo[j], needed);
                    }
                }
            }
        }
        for (int j = 0; j < lower.length; j++) {
            boolean whole = program.isInteger(j);
            double top = Math.min(high[j], whole ? Math.ceil(upTo[j]) : upTo[j]);
            double bottom = Math.max(low[j], whole ? Math.floor(downTo[j]) : downTo[j]);
            if (bottom <= top) {
                upper[j] = Math.min(upper[j], top + SAFETY * (1 + Math.abs(top)));
                lower[j] = Math.max(lower[j], bottom - SAFETY * (1 + Math.abs(bottom)));
            }
        }
    }

    /** With the integer at the bound where its row is tightest, the row stays. One step from there, it stays idle. */
    private LinearProgram shrink() {
        double[] values = rows.values().clone();
        double[] below = rows.lower().clone();
        double[] above = rows.upper().clone();
        for (int r = 0; r < rows.count(); r++) {
            int k = big(program, r, BIG);
            int sign = Double.isInfinite(below[r]) ? 1 : Double.isInfinite(above[r]) ? -1 : 0;
            if (k < 0 || sign == 0) {
                continue;
            }
            double entry = sign * values[k];
            double off = (entry < 0 ? program.lower() : program.upper())[rows.columns()[k]];
            double room = side(r, sign) - entry * off;
            double enough = Math.max(1, -new Reach(r, -sign).without(k) - room);
            if (Double.isFinite(room) && enough < Math.abs(entry)) {
                values[k] = Math.copySign(enough, values[k]);
                (sign > 0 ? above : below)[r] = sign * room + values[k] * off;
            }
        }
        return program.with(new SparseRows(below, above, rows.starts(), rows.columns(), values));
    }

    private double side(int row, int sign) {
        return sign > 0 ? rows.upper()[row] : -rows.lower()[row];
    }

    /** The least that a row times a sign can be. */
    private final class Reach {
        private final int sign;
        private final int row;
        private double sum;
        private int endless;
        private int largest = -1;

        Reach(int row, int sign) {
            this.row = row;
            this.sign = sign;
            for (int k = rows.starts()[row]; k < rows.starts()[row + 1]; k++) {
                double term = term(k);
                endless += Double.isFinite(term) ? 0 : 1;
                sum += Double.isFinite(term) ? term : 0;
                largest = largest < 0 || Math.abs(term) > Math.abs(term(largest)) ? k : largest;
            }
        }

        /** Taking the largest term off the sum would leave its rounding. */
        double without(int entry) {
            if (entry == largest) {
                return IntStream.range(rows.starts()[row], rows.starts()[row + 1])
                        .filter(k -> k != entry)
                        .mapToDouble(this::term)
                        .sum();
            }
            return endless > 0 ? Double.NEGATIVE_INFINITY : sum - term(entry);
        }

        private double term(int k) {
            double entry = sign * rows.values()[k];
            return entry * (entry > 0 ? lower : upper)[rows.columns()[k]];
        }
    }
}
