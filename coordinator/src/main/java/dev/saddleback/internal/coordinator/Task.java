package dev.saddleback.internal.coordinator;

import dev.saddleback.Result;
import dev.saddleback.events.Event;
import dev.saddleback.internal.checkpoint.CheckpointFile;
import dev.saddleback.internal.job.Program;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * One job, as its coordinator is given it.
 *
 * @param id unique among the jobs of an engine
 * @param checkpoint asked once, on the job's own thread, since a fingerprint takes a pass over the data
 * @param events must not block
 * @param outcome completed exactly once, after the last event
 */
public record Task<R extends Result>(
        long id,
        Program<R> program,
        Optional<Duration> timeLimit,
        Optional<Supplier<CheckpointFile>> checkpoint,
        Consumer<Event> events,
        CompletableFuture<R> outcome) {}
