package dev.saddleback.internal.coordinator;

import dev.saddleback.Result;
import dev.saddleback.internal.job.Stopped;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** A job before its turn. It has no thread and no workers, but it can be cancelled, and its time limit runs. */
public final class WaitingRoom {
    private WaitingRoom() {}

    /** It becomes the job's {@link Coordinator} at {@link Coordinator.Begin}. */
    public static <R extends Result> Behavior<Coordinator.Command> create(Task<R> task, Facilities facilities) {
        return Behaviors.withTimers(timers -> {
            task.timeLeft().ifPresent(left -> timers.startSingleTimer(Coordinator.TimeUp.INSTANCE, left));
            return Behaviors.receive(Coordinator.Command.class)
                    .onMessage(Coordinator.Begin.class, begin -> Coordinator.create(task, facilities))
                    .onMessage(Coordinator.Cancel.class, cancel -> end(task, Coordinator.cancelled()))
                    .onMessage(Coordinator.TimeUp.class, up -> end(task, task.timeUp()))
                    .onSignal(PostStop.class, signal -> end(task, Coordinator.systemStopped()))
                    .build();
        });
    }

    private static Behavior<Coordinator.Command> end(Task<?> task, Stopped reason) {
        task.abandon(reason);
        return Behaviors.stopped();
    }
}
