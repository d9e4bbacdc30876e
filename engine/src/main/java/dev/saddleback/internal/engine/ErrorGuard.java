package dev.saddleback.internal.engine;

import org.apache.pekko.actor.ActorCell;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.BehaviorInterceptor;
import org.apache.pekko.actor.typed.SupervisorStrategy;
import org.apache.pekko.actor.typed.TypedActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.dispatch.Mailbox;
import org.slf4j.LoggerFactory;

/**
 * Keeps an {@link Error} with the actor that met it. Pekko's supervision does not see one, and its threads answer it
 * by ending the actor system or the JVM.
 */
public final class ErrorGuard {
    private ErrorGuard() {}

    /** For an actor that all jobs depend on: it loses the message at which it throws, whatever it throws, and goes on. */
    public static <T> Behavior<T> survivedBy(Class<T> messages, Behavior<T> behavior) {
        Behavior<T> intercepted = Behaviors.intercept(
                () -> new BehaviorInterceptor<T, T>(messages) {
                    @Override
                    public Behavior<T> aroundReceive(TypedActorContext<T> context, T message, ReceiveTarget<T> target) {
                        try {
                            return target.apply(context, message);
                        } catch (Error error) {
                            throw new IllegalStateException(error);
                        }
                    }
                },
                behavior);
        return Behaviors.supervise(intercepted).onFailure(SupervisorStrategy.resume());
    }

    /** Runs a dispatcher's task. An actor that throws is stopped, which fails its stream or tells those who watch it. */
    static void contain(Runnable task) {
        try {
            task.run();
        } catch (Throwable thrown) {
            ActorCell actor = task instanceof Mailbox mailbox ? mailbox.actor() : null;
            if (actor != null) {
                actor.stop();
            }
            log(actor == null ? "A task" : actor.self().path().toStringWithoutAddress(), thrown);
        }
    }

    static void log(String who, Throwable thrown) {
        try {
            LoggerFactory.getLogger(ErrorGuard.class).error("{} has ended with an error", who, thrown);
        } catch (RuntimeException | Error ignored) {
            // Without heap or stack there is no way to tell.
        }
    }
}
