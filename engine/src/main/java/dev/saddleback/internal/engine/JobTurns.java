package dev.saddleback.internal.engine;

import dev.saddleback.internal.coordinator.Coordinator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import org.apache.pekko.actor.typed.ActorRef;

/** Lets so many jobs begin, and the others in their order as those end. A job's actor stands for it. */
final class JobTurns {
    private final int atOnce;
    private final Set<ActorRef<Coordinator.Command>> begun = new HashSet<>();
    private final Set<ActorRef<Coordinator.Command>> waiting = new LinkedHashSet<>();

    JobTurns(int atOnce) {
        this.atOnce = atOnce;
    }

    /** Begins the job, or else tells its place in the queue before it can begin. */
    synchronized void join(ActorRef<Coordinator.Command> job, IntConsumer queued) {
        waiting.add(job);
        if (begun.size() == atOnce) {
            queued.accept(waiting.size());
        }
        proceed();
    }

    synchronized void leave(ActorRef<Coordinator.Command> job) {
        waiting.remove(job);
        begun.remove(job);
        proceed();
    }

    synchronized boolean isWaiting(ActorRef<Coordinator.Command> job) {
        return waiting.contains(job);
    }

    private void proceed() {
        for (var jobs = waiting.iterator(); jobs.hasNext() && begun.size() < atOnce; ) {
            ActorRef<Coordinator.Command> job = jobs.next();
            jobs.remove();
            begun.add(job);
            job.tell(Coordinator.Begin.INSTANCE);
        }
    }
}
