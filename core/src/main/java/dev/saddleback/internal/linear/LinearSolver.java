package dev.saddleback.internal.linear;

/**
 * A simplex and branch-and-cut code that holds one program. Its answers depend only on the calls since it was opened.
 * One thread uses it at a time, and any call may throw a {@link SolverFailure}.
 */
public interface LinearSolver extends AutoCloseable {
    /** A bound of this size is none. */
    double INFINITE = 1e20;

    /**
     * How to solve.
     *
     * @param gap the relative gap at which a search over integers ends
     * @param strict whether to trade speed for the smallest tolerances, and for no presolve
     * @param nodes the most nodes of such a search
     * @param lean whether only its end matters, so that it need not look for good points early
     * @param basis of an earlier answer, to start a continuous program from; or empty for the one that is held
     * @param start a feasible point to start a search from; or empty
     */
    record Effort(double gap, boolean strict, int nodes, boolean lean, byte[] basis, double[] start) {
        public static final Effort PLAIN = new Effort(0, false, Integer.MAX_VALUE, false, new byte[0], new double[0]);

        public Effort toGap(double share) {
            return new Effort(share, strict, nodes, lean, basis, start);
        }

        public Effort strictly() {
            return new Effort(gap, true, nodes, lean, new byte[0], start);
        }

        public Effort leanly() {
            return new Effort(gap, strict, nodes, true, basis, start);
        }

        public Effort within(int most) {
            return new Effort(gap, strict, most, lean, basis, start);
        }

        public Effort from(byte[] warm) {
            return new Effort(gap, strict, nodes, lean, warm, start);
        }

        public Effort from(double[] point) {
            return new Effort(gap, strict, nodes, lean, basis, point);
        }
    }

    /** Hears of a solve on the thread that waits for it. Whatever it throws ends the solve, and the solver with it. */
    interface Watcher {
        Watcher NONE = () -> {};

        /** Comes at least every fifth of a second. */
        void poll();

        /** A search has found a better point. */
        default void improved(double[] point) {}

        /** A search has raised its bound. */
        default void bounded(double bound) {}
    }

    void load(LinearProgram program);

    void addRows(SparseRows rows);

    /** Removes these rows, which are in rising order. */
    void dropRows(int[] rows);

    /** Nobody changes the arrays afterwards. */
    void setBounds(double[] lower, double[] upper);

    LinearAnswer solve(Effort effort, Watcher watcher);

    @Override
    void close();
}
