package dev.saddleback.internal.checkpoint;

import dev.saddleback.Status;
import dev.saddleback.events.Event;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stopped;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * When one job saves: at its first chance, and then every two seconds, or more rarely so that saving takes at most a
 * tenth of the time. Only the job's own thread calls it.
 */
public final class Checkpoints {
    private static final long SHORTEST_PAUSE_NANOS = 2_000_000_000L;
    private static final int WORK_PER_SAVE = 10;

    private final CheckpointFile file;
    private final Consumer<Event> events;
    private final Snapshot resumed;
    private boolean onDisk;
    private long next = System.nanoTime();
    private long begun = next;

    /** Reads what is there, and refuses a checkpoint or a folder that cannot be used. */
    public Checkpoints(CheckpointFile file, Consumer<Event> events) {
        this.file = file;
        this.events = events;
        Optional<Snapshot> found = file.read();
        file.prepare();
        resumed = found.orElse(Snapshot.EMPTY);
        onDisk = found.isPresent();
    }

    public Snapshot resumed() {
        return resumed;
    }

    public boolean onDisk() {
        return onDisk;
    }

    /** Whether to save now. The cost of a save is counted from here, since gathering the snapshot is part of it. */
    public boolean due() {
        begun = System.nanoTime();
        return begun - next >= 0;
    }

    public void save(Snapshot snapshot, int iteration) {
        try {
            events.accept(new Event.Checkpointed(iteration, file.write(snapshot)));
        } catch (IOException e) {
            throw new Stopped(
                    Status.FAILED,
                    "The checkpoint could not be saved (" + e
                            + "). Any earlier one is intact: make room and run again.");
        }
        onDisk = true;
        long now = System.nanoTime();
        next = now + Math.max(SHORTEST_PAUSE_NANOS, WORK_PER_SAVE * (now - begun));
    }
}
