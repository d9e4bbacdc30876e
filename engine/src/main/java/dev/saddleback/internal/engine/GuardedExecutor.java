package dev.saddleback.internal.engine;

import com.typesafe.config.Config;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.dispatch.DispatcherPrerequisites;
import org.apache.pekko.dispatch.ExecutorServiceConfigurator;
import org.apache.pekko.dispatch.ExecutorServiceFactory;

/** A dispatcher's threads, none of which ever hands an error to Pekko. They end a second after their last task. */
public final class GuardedExecutor extends ThreadPoolExecutor {
    /** The dispatcher's setting for the number of threads. With 0, every task that finds none idle gets a new one. */
    static final String THREADS = "saddleback-threads";

    /** Pekko makes this by name, from a dispatcher's {@code executor} setting. */
    public static final class Configurator extends ExecutorServiceConfigurator {
        private final int size;

        public Configurator(Config config, DispatcherPrerequisites prerequisites) {
            super(config, prerequisites);
            size = config.getInt(THREADS);
        }

        @Override
        public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
            return () -> new GuardedExecutor(size, task -> {
                Thread thread = threads.newThread(task);
                thread.setName(thread.getName() + "-" + id);
                thread.setDaemon(true);
                thread.setUncaughtExceptionHandler((ended, thrown) -> ErrorGuard.log(ended.getName(), thrown));
                return thread;
            });
        }
    }

    private GuardedExecutor(int size, ThreadFactory threads) {
        super(
                size,
                size == 0 ? Integer.MAX_VALUE : size,
                1,
                TimeUnit.SECONDS,
                size == 0 ? new SynchronousQueue<>() : new LinkedBlockingQueue<>(),
                threads);
        allowCoreThreadTimeOut(true);
    }

    @Override
    public void execute(Runnable task) {
        super.execute(() -> ErrorGuard.contain(task));
    }
}
