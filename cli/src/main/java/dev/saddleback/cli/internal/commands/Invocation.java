package dev.saddleback.cli.internal.commands;

import dev.saddleback.Result;
import dev.saddleback.Status;
import dev.saddleback.cli.internal.terminal.Terminal;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a command: its terminal, its local engine, and what Ctrl-C does to it. */
public final class Invocation implements AutoCloseable {
    private static final int REDRAW_MILLIS = 125;

    private final Terminal terminal;
    private final List<Engine> engines = new ArrayList<>();
    private volatile @Nullable Runnable onInterrupt;

    public Invocation(Terminal terminal) {
        this.terminal = terminal.worded(Flags::translate);
    }

    public Terminal terminal() {
        return terminal;
    }

    /** Asks the command to wind up. Returns false if it has begun nothing that needs winding up. */
    public boolean interrupt() {
        Runnable action = onInterrupt;
        if (action != null) {
            action.run();
        }
        return action != null;
    }

    void onInterrupt(Runnable action) {
        onInterrupt = action;
    }

    /** An engine that lives as long as this invocation. */
    Engine localEngine(int workers) {
        return localEngine(Engine.builder().workers(workers));
    }

    Engine localEngine(Engine.Builder builder) {
        Engine engine = builder.build();
        engines.add(engine);
        return engine;
    }

    /** Waits for a job with a progress line, and cancels it at Ctrl-C. What the job fails with is thrown as it is. */
    <R extends Result> R await(Job<R> job, Supplier<String> progress) {
        onInterrupt(job::cancel);
        CompletableFuture<R> result = job.result().toCompletableFuture();
        long start = System.nanoTime();
        try {
            while (true) {
                try {
                    return result.get(REDRAW_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException e) {
                    terminal.progress(
                            () -> TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) + " s  " + progress.get());
                }
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            job.cancel();
            Thread.currentThread().interrupt();
            return result.join();
        } finally {
            terminal.clearProgress();
        }
    }

    /** The exit status for a result. The reason for a stop goes to standard error. */
    int statusOf(Result result) {
        if (result.status() == Status.SOLVED) {
            return Action.SOLVED;
        }
        terminal.tell(result.status().label() + ": " + result.message());
        return Action.UNSOLVED;
    }

    @Override
    public void close() {
        engines.forEach(Engine::close);
    }
}
