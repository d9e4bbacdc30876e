package dev.saddleback.internal.engine;

import com.typesafe.config.Config;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.dispatch.DispatcherPrerequisites;
import org.apache.pekko.dispatch.ExecutorServiceConfigurator;
import org.apache.pekko.dispatch.ExecutorServiceFactory;

/**
 * Runs an actor's mailbox on the thread that sent to it. Routers and crews only pass messages on, which takes far less
 * time than waking a thread: this way a round wakes the workers and then the program, and nobody else. The mailbox
 * still keeps an actor to one thread at a time.
 */
public final class InlineExecutor extends AbstractExecutorService {
    /** What this thread is to run once its present task is done. Queueing these keeps the stack flat. */
    private static final ThreadLocal<Deque<Runnable>> DEFERRED = new ThreadLocal<>();

    /** Pekko makes this by name, from a dispatcher's {@code executor} setting. */
    public static final class Configurator extends ExecutorServiceConfigurator {
        public Configurator(Config config, DispatcherPrerequisites prerequisites) {
            super(config, prerequisites);
        }

        @Override
        public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
            return InlineExecutor::new;
        }
    }

    private InlineExecutor() {}

    @Override
    public void execute(Runnable task) {
        Deque<Runnable> deferred = DEFERRED.get();
        if (deferred != null) {
            deferred.add(task);
            return;
        }
        deferred = new ArrayDeque<>(4);
        DEFERRED.set(deferred);
        // A mailbox takes an interrupt as its own, and the sender's is none of its business.
        boolean interrupted = Thread.interrupted();
        try {
            for (Runnable next = task; next != null; next = deferred.poll()) {
                ErrorGuard.contain(next);
            }
        } finally {
            DEFERRED.remove();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void shutdown() {
        // There is no thread to end.
    }

    @Override
    public List<Runnable> shutdownNow() {
        return List.of();
    }

    @Override
    public boolean isShutdown() {
        return false;
    }

    @Override
    public boolean isTerminated() {
        return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
        return true;
    }
}
