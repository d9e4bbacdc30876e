package dev.saddleback.internal.engine;

import dev.saddleback.internal.lanes.WarmUp;
import java.util.concurrent.atomic.AtomicBoolean;

/** A short-lived thread that has the JIT compile the vector loops while the actor system starts. */
public final class WarmUpThread implements AutoCloseable {
    private static final AtomicBoolean DONE = new AtomicBoolean();
    /** The first calls get the loops profiled. The later ones, spread out, reach the code compiled meanwhile. */
    private static final int FIRST_CALLS = 1100;

    private static final int LATER_CALLS = 100;
    private static final int PAUSES = 40;
    private static final int PAUSE_MILLIS = 10;

    private final Thread thread = new Thread(WarmUpThread::warm, "saddleback-warm-up");

    private WarmUpThread() {}

    /** Starts the thread, unless one has already finished in this JVM. */
    public static WarmUpThread start() {
        WarmUpThread warming = new WarmUpThread();
        warming.thread.setDaemon(true);
        if (!DONE.get()) warming.thread.start();
        return warming;
    }

    private static void warm() {
        try {
            WarmUp.run(FIRST_CALLS);
            for (int k = 0; k < PAUSES; k++) {
                Thread.sleep(PAUSE_MILLIS);
                WarmUp.run(LATER_CALLS);
            }
            DONE.set(true);
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
