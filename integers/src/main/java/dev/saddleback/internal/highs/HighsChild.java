package dev.saddleback.internal.highs;

import com.sun.jna.Pointer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * The child process. It reads orders from standard input, and answers on standard error, since HiGHS prints to standard
 * output unasked. It ends when its parent does. It needs no class beyond this package and JNA.
 */
final class HighsChild {
    static final int OPTIMAL = 7;
    static final int INFEASIBLE = 8;
    static final int UNBOUNDED_OR_INFEASIBLE = 9;
    static final int UNBOUNDED = 10;
    static final int REFUSED = -1;

    private static final int ROW_WISE = 2;
    private static final int MINIMISE = 1;
    private static final int ON_IMPROVEMENT = 4;
    private static final int ON_EACH_STEP = 6;
    private static final long BEAT_MILLIS = 100;

    /** HiGHS's own tolerances, and the strict ones. */
    private static final double FEASIBLE = 1e-7;

    private static final double WHOLE = 1e-6;
    private static final double STRICT = 1e-9;

    /** A nearly whole integer may move another variable of its row by this much, down to the finest that HiGHS allows. */
    private static final double LEAK = 1e-2;

    private static final double FINEST = 1e-10;

    /** The least that HiGHS allows as the size up to which it drops an entry. */
    private static final double SMALLEST_ENTRY = 1e-12;

    /** A bound is told once it has closed this share of the gap; without a gap, once it has moved by this share. */
    private static final double NEWS = 0.02;

    /** A search over fewer columns is over before HiGHS's dearer heuristics have paid for themselves. */
    private static final int SMALL = 2000;

    private final Pipe pipe;
    private final HighsLibrary.Listener listener = (kind, message, out, in, user) -> hear(kind, out);
    private Pointer highs = HighsLibrary.create();
    private int size;
    private boolean integers;
    private boolean refused;
    private boolean wasStrict;
    private double whole;
    private double told;
    private volatile boolean solving;

    private HighsChild(Pipe pipe) {
        this.pipe = pipe;
    }

    /** The argument is the library's name on the class path. */
    public static void main(String[] arguments) throws IOException {
        HighsLibrary.load(arguments[0]);
        OutputStream answers = new FileOutputStream(FileDescriptor.err);
        HighsChild child = new HighsChild(new Pipe(System.in, answers));
        answers.write(Pipe.GREETING.getBytes(StandardCharsets.US_ASCII));
        // Ctrl-C reaches the whole process group, and is the parent's to act on. Until it has, this holds up the exit.
        Runtime.getRuntime().addShutdownHook(new Thread(new Semaphore(0)::acquireUninterruptibly));
        Thread heart = new Thread(child::beat);
        heart.setDaemon(true);
        heart.start();
        try {
            while (true) {
                child.obey();
            }
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }

    private void obey() throws IOException {
        switch (pipe.word()) {
            case LOAD -> load();
            case UPDATE -> {
                int[] rows = pipe.ints();
                note(HighsLibrary.changeRowsBoundsBySet(highs, rows.length, rows, pipe.reals(), pipe.reals()));
            }
            case ADD_ROWS -> {
                double[] lower = pipe.reals();
                double[] upper = pipe.reals();
                int[] starts = pipe.ints();
                note(HighsLibrary.addRows(
                        highs, lower.length, lower, upper, starts[lower.length], starts, pipe.ints(), pipe.reals()));
            }
            case DROP_ROWS -> {
                int[] rows = pipe.ints();
                note(HighsLibrary.deleteRowsBySet(highs, rows.length, rows));
            }
            case SET_BOUNDS ->
                note(HighsLibrary.changeColsBoundsByRange(highs, 0, size - 1, pipe.reals(), pipe.reals()));
            case SOLVE -> solve(pipe.reals(), pipe.bytes(), pipe.reals());
            default -> throw new IOException("no order");
        }
    }

    /** Into a new instance, so that nothing depends on what this process solved before. */
    private void load() throws IOException {
        HighsLibrary.destroy(highs);
        highs = HighsLibrary.create();
        wasStrict = false;
        HighsLibrary.setBoolOptionValue(highs, "output_flag", 0);
        HighsLibrary.setIntOptionValue(highs, "threads", 1);
        HighsLibrary.setDoubleOptionValue(highs, "small_matrix_value", SMALLEST_ENTRY);
        HighsLibrary.setDoubleOptionValue(highs, "large_matrix_value", Double.POSITIVE_INFINITY);
        double constant = pipe.reals()[0];
        double[] cost = pipe.reals();
        double[] lower = pipe.reals();
        double[] upper = pipe.reals();
        size = cost.length;
        int[] kinds = new int[size];
        integers = false;
        for (int column : pipe.ints()) {
            kinds[column] = 1;
            integers = true;
        }
        double[] rowLower = pipe.reals();
        double[] rowUpper = pipe.reals();
        int[] starts = pipe.ints();
        int[] columns = pipe.ints();
        double[] values = pipe.reals();
        whole = integers ? wholeTolerance(kinds, starts, columns, values) : WHOLE;
        refused = false;
        note(HighsLibrary.passMip(
                highs,
                size,
                rowLower.length,
                starts[rowLower.length],
                ROW_WISE,
                MINIMISE,
                constant,
                cost,
                lower,
                upper,
                rowLower,
                rowUpper,
                starts,
                columns,
                values,
                kinds));
    }

    /** Beside a big M, HiGHS takes a binary of 1e-7 for 0, finds the rounded point infeasible, and may drop the branch. */
    private static double wholeTolerance(int[] kinds, int[] starts, int[] columns, double[] values) {
        double tolerance = WHOLE;
        for (int r = 0; r + 1 < starts.length; r++) {
            double big = 0;
            double other = 0;
            for (int k = starts[r]; k < starts[r + 1]; k++) {
                double entry = Math.abs(values[k]);
                big = kinds[columns[k]] == 1 ? Math.max(big, entry) : big;
                other = other == 0 ? entry : Math.min(other, entry);
            }
            tolerance = big > 0 ? Math.min(tolerance, LEAK * other / big) : tolerance;
        }
        return Math.max(FINEST, tolerance);
    }

    private void note(int status) {
        refused |= status < 0;
    }

    /** @param effort the gap, 1 for strict, the most nodes, and 1 for lean */
    private void solve(double[] effort, byte[] basis, double[] start) throws IOException {
        boolean strict = effort[1] > 0;
        int rows = HighsLibrary.getNumRow(highs);
        if (strict != wasStrict) {
            HighsLibrary.setStringOptionValue(highs, "presolve", strict ? "off" : "choose");
            HighsLibrary.setDoubleOptionValue(highs, "primal_feasibility_tolerance", strict ? STRICT : FEASIBLE);
            wasStrict = strict;
        }
        if (integers) {
            prepareSearch(effort[0], strict, (int) effort[2], effort[3] > 0, start);
        } else if (strict) {
            HighsLibrary.clearSolver(highs);
        } else if (basis.length == size + rows) {
            int[] all = new int[basis.length];
            Arrays.setAll(all, k -> basis[k]);
            HighsLibrary.setBasis(highs, all, Arrays.copyOfRange(all, size, all.length));
        }
        solving = true;
        int status = refused || HighsLibrary.run(highs) < 0 ? REFUSED : HighsLibrary.getModelStatus(highs);
        synchronized (pipe) {
            solving = false;
            pipe.put(Pipe.Word.ANSWER).put(new int[] {status});
            if (status == OPTIMAL) {
                putSolution(rows);
            }
            pipe.flush();
        }
    }

    private void prepareSearch(double gap, boolean strict, int nodes, boolean lean, double[] start) {
        HighsLibrary.setDoubleOptionValue(highs, "mip_rel_gap", gap);
        HighsLibrary.setDoubleOptionValue(highs, "mip_feasibility_tolerance", strict ? Math.min(STRICT, whole) : whole);
        HighsLibrary.setIntOptionValue(highs, "mip_max_nodes", nodes);
        HighsLibrary.setBoolOptionValue(highs, "mip_heuristic_run_feasibility_jump", size < SMALL ? 0 : 1);
        for (String search : List.of("rins", "rens", "root_reduced_cost")) {
            HighsLibrary.setBoolOptionValue(highs, "mip_heuristic_run_" + search, lean && size < SMALL ? 0 : 1);
        }
        HighsLibrary.setCallback(highs, listener, null);
        HighsLibrary.startCallback(highs, ON_IMPROVEMENT);
        HighsLibrary.startCallback(highs, ON_EACH_STEP);
        told = Double.NEGATIVE_INFINITY;
        if (start.length == size) {
            HighsLibrary.setSolution(highs, start, null, null, null);
        }
    }

    private void putSolution(int rows) throws IOException {
        double[] point = new double[size];
        double[] reduced = new double[size];
        double[] duals = new double[rows];
        HighsLibrary.getSolution(highs, point, reduced, new double[rows], duals);
        double objective = HighsLibrary.getObjectiveValue(highs);
        double[] bound = {objective};
        byte[] basis = new byte[integers ? 0 : size + rows];
        if (integers) {
            HighsLibrary.getDoubleInfoValue(highs, "mip_dual_bound", bound);
        } else {
            int[] ofColumns = new int[size];
            int[] ofRows = new int[rows];
            HighsLibrary.getBasis(highs, ofColumns, ofRows);
            for (int k = 0; k < basis.length; k++) {
                basis[k] = (byte) (k < size ? ofColumns[k] : ofRows[k - size]);
            }
        }
        pipe.put(objective, bound[0]).put(point).put(duals).put(reduced).put(basis);
    }

    private void hear(int kind, Pointer out) {
        if (kind == ON_IMPROVEMENT) {
            tell(
                    Pipe.Word.IMPROVED,
                    HighsLibrary.getCallbackDataOutItem(out, "mip_solution").getDoubleArray(0, size));
            return;
        }
        double bound =
                HighsLibrary.getCallbackDataOutItem(out, "mip_dual_bound").getDouble(0);
        double best =
                HighsLibrary.getCallbackDataOutItem(out, "mip_primal_bound").getDouble(0);
        if (Double.isFinite(bound) && bound - told > NEWS * Math.abs(Double.isFinite(best) ? best - bound : bound)) {
            told = bound;
            tell(Pipe.Word.BOUNDED, bound);
        }
    }

    /** Lets the parent look up from its read, and finds out if it has gone. */
    private void beat() {
        while (true) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BEAT_MILLIS));
            tell(Pipe.Word.ALIVE);
        }
    }

    private void tell(Pipe.Word word, double... numbers) {
        synchronized (pipe) {
            try {
                if (solving) {
                    pipe.put(word).put(numbers).flush();
                }
            } catch (IOException parentHasGone) {
                Runtime.getRuntime().halt(0);
            }
        }
    }
}
