package dev.saddleback.internal.recourse.simplex;

import dev.saddleback.internal.linear.LinearProgram;
import dev.saddleback.internal.linear.SparseRows;
import java.util.Arrays;

/**
 * Bounds on second-stage variables that hold wherever the first stage is whole, and cut off much where it is not.
 *
 * <p>If a row keeps y at most a while the integer x is at its bound b, and some optimum has y at most u whatever x is,
 * then {@code y <= a + (u - a) |x - b|}. A depot that is a tenth open thus serves a tenth of each town at most, and not
 * some towns in full. At a fixed x that is a bound and no row, and its dual goes into the slope in x.
 */
final class SwitchedBounds {
    private final LinearProgram program;
    private final int own;
    private final double[] upper;

    /** For each second-stage variable, the column of its switch or -1, and how fast its bound grows with that. */
    private final int[] switches;

    private final double[] rates;

    /**
     * @param program one scenario: its {@code own} variables, and then the linked ones, fixed
     * @param low for each linked variable its lower bound if it is an integer, and otherwise infinite; so too {@code high}
     */
    SwitchedBounds(LinearProgram program, int own, double[] low, double[] high) {
        this.program = program;
        this.own = own;
        upper = program.upper().clone();
        switches = new int[own];
        rates = new double[own];
        Arrays.fill(switches, -1);
        double[] enough = null;
        SparseRows rows = program.rows();
        for (int r = 0; r < rows.count(); r++) {
            int link = link(r, rows.starts()[r]);
            for (int sign = -1; link >= 0 && link(r, link + 1) < 0 && sign <= 1; sign += 2) {
                int column = rows.columns()[link];
                double entry = sign * rows.values()[link];
                double off = entry < 0 ? low[column - own] : high[column - own];
                double room = side(r, sign) - entry * off - least(r, sign);
                if (Double.isFinite(room) && room >= 0) {
                    enough = enough == null ? enough() : enough;
                    tighten(r, sign, room, column, off, entry < 0 ? 1 : -1, enough);
                }
            }
        }
    }

    LinearProgram program() {
        return program.within(program.lower(), upper);
    }

    /** Adds to each linked variable's reduced cost what it gains through the bounds that it switches. */
    double[] slopes(double[] reduced) {
        double[] all = reduced.clone();
        for (int j = 0; j < own; j++) {
            if (switches[j] >= 0) {
                all[switches[j]] += Math.min(0, reduced[j]) * rates[j];
            }
        }
        return all;
    }

    private void tighten(int row, int sign, double room, int column, double off, int away, double[] enough) {
        SparseRows rows = program.rows();
        for (int k = rows.starts()[row]; k < rows.starts()[row + 1]; k++) {
            int j = rows.columns()[k];
            double entry = sign * rows.values()[k];
            if (j < own && entry > 0 && Double.isFinite(enough[j])) {
                double shut = program.lower()[j] + room / entry;
                double rate = away * (enough[j] - shut);
                double bound = shut + Math.max(0, rate * (program.lower()[column] - off));
                if (shut < enough[j] && bound < upper[j]) {
                    upper[j] = bound;
                    switches[j] = column;
                    rates[j] = rate;
                }
            }
        }
    }

    /**
     * For each variable, a value that some optimum does not pass, whatever the first stage: no row without links lets it,
     * or it costs something and beyond that value helps no row.
     */
    private double[] enough() {
        SparseRows rows = program.rows();
        double[] allowed = Arrays.copyOf(program.upper(), own);
        double[] needed = new double[own];
        Arrays.setAll(needed, j -> program.cost()[j] >= 0 ? program.lower()[j] : Double.POSITIVE_INFINITY);
        for (int r = 0; r < rows.count(); r++) {
            boolean links = link(r, rows.starts()[r]) >= 0;
            for (int sign = -1; sign <= 1; sign += 2) {
                if (Double.isInfinite(side(r, sign))) {
                    continue;
                }
                double room = links ? Double.POSITIVE_INFINITY : side(r, sign) - least(r, sign);
                double lack = links ? Double.POSITIVE_INFINITY : -least(r, -sign) - side(r, sign);
                for (int k = rows.starts()[r]; k < rows.starts()[r + 1]; k++) {
                    int j = rows.columns()[k];
                    double entry = sign * rows.values()[k];
                    if (j < own && entry > 0 && Double.isFinite(room)) {
                        allowed[j] = Math.min(allowed[j], program.lower()[j] + room / entry);
                    } else if (j < own && entry < 0) {
                        needed[j] = Double.isFinite(lack)
                                ? Math.max(needed[j], program.lower()[j] - lack / entry)
                                : Double.POSITIVE_INFINITY;
                    }
                }
            }
        }
        for (int j : program.integers()) {
            needed[j] = Math.ceil(needed[j]);
        }
        Arrays.setAll(allowed, j -> Double.isFinite(needed[j]) ? Math.min(allowed[j], needed[j]) : allowed[j]);
        return allowed;
    }

    /** The limit on the row times the sign. */
    private double side(int row, int sign) {
        return sign > 0 ? program.rows().upper()[row] : -program.rows().lower()[row];
    }

    /** The least that the row's own terms times the sign can be. */
    private double least(int row, int sign) {
        SparseRows rows = program.rows();
        double sum = 0;
        for (int k = rows.starts()[row]; k < rows.starts()[row + 1]; k++) {
            int j = rows.columns()[k];
            double entry = sign * rows.values()[k];
            sum += j < own ? entry * (entry > 0 ? program.lower()[j] : program.upper()[j]) : 0;
        }
        return sum;
    }

    /** The row's first entry from this one on that belongs to a linked variable, or -1. */
    private int link(int row, int from) {
        SparseRows rows = program.rows();
        for (int k = from; k < rows.starts()[row + 1]; k++) {
            if (rows.columns()[k] >= own) {
                return k;
            }
        }
        return -1;
    }
}
