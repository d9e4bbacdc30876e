package dev.saddleback.internal.coordinator;

import dev.saddleback.Result;
import dev.saddleback.Status;
import dev.saddleback.events.Event;
import dev.saddleback.internal.checkpoint.CheckpointFile;
import dev.saddleback.internal.job.Program;
import dev.saddleback.internal.job.Stopped;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One job, as its coordinator is given it.
 *
 * @param id unique among the jobs of an engine
 * @param submitted when, by {@link System#nanoTime}; the time limit counts from there
 * @param checkpoint asked once, on the job's own thread, since a fingerprint takes a pass over the data
 * @param events must not block
 * @param outcome completed exactly once, after the last event
 */
public record Task<R extends Result>(
        long id,
        long submitted,
        Program<R> program,
        Optional<Duration> timeLimit,
        Optional<Supplier<CheckpointFile>> checkpoint,
        Consumer<Event> events,
        CompletableFuture<R> outcome) {
    /** Pekko's timers reach 248 days. A time limit beyond this one is none. */
    private static final Duration LONGEST_TIMER = Duration.ofDays(200);

    public double seconds() {
        return (System.nanoTime() - submitted) * 1e-9;
    }

    Optional<Duration> timeLeft() {
        return timeLimit
                .filter(limit -> limit.compareTo(LONGEST_TIMER) < 0)
                .map(limit -> Duration.ofNanos(Math.max(1, limit.toNanos() - (System.nanoTime() - submitted))));
    }

    Stopped timeUp() {
        return new Stopped(
                Status.TIME_LIMIT,
                "The time limit of " + timeLimit.orElseThrow().toMillis() / 1000.0 + " s was reached.");
    }

    void finish(R result) {
        events.accept(new Event.Finished(result.status(), result.message(), result.seconds()));
        outcome.complete(result);
    }

    /** Ends the job with its last point, unless it has ended. */
    void abandon(Stopped reason) {
        try {
            if (!outcome.isDone()) {
                finish(program.abandon(reason.status(), reason.reason()));
            }
        } catch (RuntimeException | Error thrown) {
            refuse(thrown);
        }
    }

    void refuse(Throwable cause) {
        try {
            events.accept(new Event.Finished(Status.FAILED, String.valueOf(cause.getMessage()), seconds()));
        } finally {
            outcome.completeExceptionally(cause);
        }
    }
}
