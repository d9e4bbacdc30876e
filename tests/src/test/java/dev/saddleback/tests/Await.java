package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Result;
import dev.saddleback.engine.Job;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Waits with deadlines that only a real hang reaches. */
final class Await {
    private Await() {}

    static <R extends Result> R result(Job<R> job) throws Exception {
        return job.result().toCompletableFuture().get(2, TimeUnit.MINUTES);
    }

    static void until(String what, Callable<Boolean> condition) throws Exception {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(90);
        while (!condition.call()) {
            assertTrue(System.nanoTime() - end < 0, "still waiting for " + what);
            Thread.sleep(20);
        }
    }
}
