package dev.saddleback.internal.highs;

import dev.saddleback.internal.linear.LinearAnswer;
import dev.saddleback.internal.linear.LinearAnswer.Ending;
import dev.saddleback.internal.linear.LinearProgram;
import dev.saddleback.internal.linear.LinearSolver;
import dev.saddleback.internal.linear.SolverFailure;
import dev.saddleback.internal.linear.SparseRows;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The parent's handle on one {@link HighsChild}. A solve that is broken off, by an interrupt too, kills the process. */
final class HighsProcess implements LinearSolver {
    private final Process process;
    private final Pipe pipe;
    private final Consumer<HighsProcess> onClose;
    private @Nullable LinearProgram loaded;
    private double[] lower = new double[0];
    private double[] upper = new double[0];
    private boolean hot;
    private boolean greeted;
    private boolean sound = true;

    private interface Exchange<T> {
        T run() throws IOException;
    }

    /** @param onClose takes a process that can be used again */
    HighsProcess(Process process, Consumer<HighsProcess> onClose) {
        this.process = process;
        this.onClose = onClose;
        pipe = new Pipe(process.getErrorStream(), process.getOutputStream());
    }

    /** One that differs from the last in its bounds and sides alone keeps the factors, which saves most of a solve. */
    @Override
    public void load(LinearProgram program) {
        LinearProgram before = loaded;
        loaded = program;
        hot = before != null && alike(before, program);
        if (hot) {
            SparseRows rows = program.rows();
            if (!Arrays.equals(lower, program.lower()) || !Arrays.equals(upper, program.upper())) {
                setBounds(program.lower(), program.upper());
            }
            talk(() -> pipe.put(Pipe.Word.UPDATE)
                    .put(IntStream.range(0, rows.count()).toArray())
                    .put(rows.lower())
                    .put(rows.upper()));
            return;
        }
        lower = program.lower();
        upper = program.upper();
        talk(() -> put(
                pipe.put(Pipe.Word.LOAD)
                        .put(program.constant())
                        .put(program.cost())
                        .put(program.lower())
                        .put(program.upper())
                        .put(program.integers()),
                program.rows()));
    }

    @Override
    public void addRows(SparseRows rows) {
        loaded = null;
        talk(() -> put(pipe.put(Pipe.Word.ADD_ROWS), rows));
    }

    @Override
    public void dropRows(int[] rows) {
        loaded = null;
        talk(() -> pipe.put(Pipe.Word.DROP_ROWS).put(rows));
    }

    @Override
    public void setBounds(double[] newLower, double[] newUpper) {
        lower = newLower;
        upper = newUpper;
        talk(() -> pipe.put(Pipe.Word.SET_BOUNDS).put(newLower).put(newUpper));
    }

    @Override
    public LinearAnswer solve(Effort effort, Watcher watcher) {
        watcher.poll();
        return talk(() -> {
            pipe.put(Pipe.Word.SOLVE)
                    .put(effort.gap(), effort.strict() ? 1 : 0, effort.nodes(), effort.lean() ? 1 : 0)
                    .put(hot ? new byte[0] : effort.basis())
                    .put(effort.start())
                    .flush();
            for (Pipe.Word word = pipe.word(); word != Pipe.Word.ANSWER; word = pipe.word()) {
                double[] numbers = pipe.reals();
                if (word == Pipe.Word.IMPROVED) {
                    watcher.improved(numbers);
                } else if (word == Pipe.Word.BOUNDED) {
                    watcher.bounded(numbers[0]);
                }
                watcher.poll();
                checkInterrupt();
            }
            LinearAnswer answer = answer();
            loaded = answer.optimal() ? loaded : null;
            return answer;
        });
    }

    @Override
    public void close() {
        loaded = null;
        if (sound) {
            onClose.accept(this);
        }
    }

    boolean isAlive() {
        return process.isAlive();
    }

    void kill() {
        process.destroyForcibly();
    }

    private LinearAnswer answer() throws IOException {
        int status = pipe.ints()[0];
        if (status == HighsChild.OPTIMAL) {
            double[] ends = pipe.reals();
            return new LinearAnswer(
                    Ending.OPTIMAL, ends[0], ends[1], pipe.reals(), pipe.reals(), pipe.reals(), pipe.bytes());
        }
        return LinearAnswer.of(
                switch (status) {
                    case HighsChild.INFEASIBLE -> Ending.INFEASIBLE;
                    case HighsChild.UNBOUNDED, HighsChild.UNBOUNDED_OR_INFEASIBLE -> Ending.UNBOUNDED;
                    default -> Ending.UNDECIDED;
                });
    }

    private static boolean alike(LinearProgram one, LinearProgram other) {
        return one.integers().length + other.integers().length == 0
                && one.constant() == other.constant()
                && Arrays.equals(one.cost(), other.cost())
                && Arrays.equals(one.rows().starts(), other.rows().starts())
                && Arrays.equals(one.rows().columns(), other.rows().columns())
                && Arrays.equals(one.rows().values(), other.rows().values());
    }

    private static Pipe put(Pipe pipe, SparseRows rows) throws IOException {
        return pipe.put(rows.lower())
                .put(rows.upper())
                .put(rows.starts())
                .put(rows.columns())
                .put(rows.values());
    }

    private static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new SolverFailure("The solver HiGHS was interrupted.");
        }
    }

    private <T> T talk(Exchange<T> exchange) {
        sound = false;
        try {
            checkInterrupt();
            if (!greeted) {
                pipe.awaitGreeting();
                greeted = true;
            }
            T result = exchange.run();
            sound = true;
            return result;
        } catch (IOException e) {
            throw new SolverFailure(
                    greeted
                            ? "The process of the solver HiGHS has died (" + e.getMessage()
                                    + "). The machine may be out of memory: use fewer scenarios."
                            : "The solver HiGHS could not be started: " + e.getMessage());
        } finally {
            if (!sound) {
                kill();
            }
        }
    }
}
