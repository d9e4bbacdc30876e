package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Job;
import dev.saddleback.events.Event;
import dev.saddleback.formats.Models;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** One engine with its default limits under a crowd of jobs, in a JVM of its own whose heap is short. */
final class Soak {
    private static final int JOBS = 1000;
    private static final int WARM_UP = 100;

    /** What may stay in the heap: classes and caches that the warm-up did not reach. */
    private static final long HEAP_SLACK = 2 << 20;

    private record Pending(Job<Solution> job, Consumer<Solution> check) {}

    private final Meters meters = new Meters();
    private final Engine engine =
            Engine.builder().workers(2).metrics(meters.registry).build();
    private final Problem battery = Models.read(Problems.BATTERY).sample(100, 3);
    private final Problem game = Problems.suiting(Method.ACCELERATED);
    private final Problem callbacks = Callbacks.problem(index -> Callbacks.scenario(index, 1));
    private final List<Solution> alone = new ArrayList<>();

    private Soak() {}

    public static void main(String[] arguments) {
        try {
            Soak soak = new Soak();
            if (arguments[0].equals("batteries")) {
                soak.twelveBatteries();
            } else {
                soak.thousandJobs();
            }
            System.exit(0);
        } catch (Throwable thrown) {
            thrown.printStackTrace();
            System.exit(1);
        }
    }

    private void twelveBatteries() throws Exception {
        Problem large = Models.read(Problems.BATTERY).sample(10_000, 1);
        List<Recording> jobs = new ArrayList<>();
        for (int k = 0; k < 12; k++) {
            jobs.add(Recording.of(engine, large, Settings.defaults()));
        }
        for (Recording job : jobs) {
            Problems.assertSameBits(finish(jobs.get(0).job()), finish(job.job()));
        }
        long queued = jobs.stream()
                .filter(job -> !job.all(Event.Queued.class).isEmpty())
                .count();
        assertTrue(queued > 0);
        System.out.println("12 batteries solved, of which " + queued + " had waited for heap.");
    }

    private void thousandJobs() throws Exception {
        for (Problem problem : List.of(battery, game, callbacks)) {
            alone.add(finish(engine.submit(problem, Settings.defaults())));
        }
        crowd(WARM_UP);
        int threads = threadsAtRest();
        long heap = heapInUse();
        ManagementFactory.getThreadMXBean().resetPeakThreadCount();
        long began = System.nanoTime();

        crowd(JOBS);

        long seconds = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began);
        int threadsAfter = threadsAtRest();
        long heapAfter = heapInUse();
        System.out.printf(
                "%d jobs in %d s. Threads: %d before, %d at most, %d after. Heap: %d kB before, %d kB after.%n",
                JOBS,
                seconds,
                threads,
                ManagementFactory.getThreadMXBean().getPeakThreadCount(),
                threadsAfter,
                heap >> 10,
                heapAfter >> 10);
        assertTrue(threadsAfter <= threads);
        assertTrue(heapAfter <= heap + HEAP_SLACK);
        assertFalse(Leftovers.in(ProcessHandle.current().pid()));
    }

    /** All at once. What blocks is let go only when every job has ended. */
    private void crowd(int count) throws Exception {
        Semaphore gate = new Semaphore(0);
        List<Pending> all = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            all.add(k % 10 == 9 ? unruly(k / 10, gate) : good(k));
        }
        for (Pending pending : all) {
            pending.check().accept(finish(pending.job()));
        }
        gate.release(Integer.MAX_VALUE);
        Await.until(
                "the engine to hold nothing",
                () -> meters.of("heap.reserved") + meters.of("threads.stuck") + meters.of("jobs", "state", "running")
                        == 0);
    }

    private Pending good(int k) {
        int kind = k % 7;
        if (kind < alone.size()) {
            return new Pending(
                    engine.submit(List.of(battery, game, callbacks).get(kind), Settings.defaults()),
                    solution -> Problems.assertSameBits(alone.get(kind), solution));
        }
        Method method =
                List.of(Method.IPPGDA, Method.ACCELERATED, Method.INTERIOR).get(k % 3);
        return new Pending(
                engine.submit(Problems.aimingAt(k % 100), Problems.by(method)),
                solution -> Problems.assertHits(k % 100, solution));
    }

    private Pending unruly(int k, Semaphore gate) {
        switch (k % 5) {
            case 0 -> {
                Job<Solution> job = engine.submit(game, EngineTest.ENDLESS);
                if (k % 2 == 0) {
                    job.cancel();
                } else {
                    var unused = job.events().runForeach(event -> cancelAtAnIteration(job, event), engine.system());
                }
                return ending(job, Status.CANCELLED);
            }
            case 1 -> {
                Pending pending = good(k);
                var unused = pending.job().events().runForeach(event -> gate.acquireUninterruptibly(), engine.system());
                return pending;
            }
            case 2 -> {
                Semaphore hung = new Semaphore(0);
                Problem hanging = Callbacks.problem(index -> {
                    if (index == 1500) {
                        hung.release();
                        gate.acquireUninterruptibly();
                    }
                    return Callbacks.scenario(index, 1);
                });
                Job<Solution> job = engine.submit(hanging, Settings.defaults());
                new Thread(() -> {
                            hung.acquireUninterruptibly();
                            job.cancel();
                        })
                        .start();
                return ending(job, Status.CANCELLED);
            }
            case 3 -> {
                Problem throwing = Callbacks.problem(index -> Callbacks.scenario(index, Math.floorDiv(1, index - 700)));
                return ending(engine.submit(throwing, Settings.defaults()), Status.FAILED);
            }
            default -> {
                Pending pending = good(k);
                var unused = pending.job().events().runForeach(event -> Host.overflow(0), engine.system());
                return pending;
            }
        }
    }

    private static void cancelAtAnIteration(Job<Solution> job, Event event) {
        if (event instanceof Event.Iteration) {
            job.cancel();
        }
    }

    private static Pending ending(Job<Solution> job, Status status) {
        return new Pending(job, solution -> assertEquals(status, solution.status(), solution.message()));
    }

    private static Solution finish(Job<Solution> job) throws Exception {
        return job.result().toCompletableFuture().get(9, TimeUnit.MINUTES);
    }

    /** Once no thread is left that ends by itself when idle, as all do but Pekko's scheduler and its internal pool. */
    private static int threadsAtRest() throws Exception {
        Await.until("idle threads to end", () -> threads().stream().noneMatch(Soak::isTransient));
        return (int) threads().stream()
                .filter(name -> !name.contains("internal-dispatcher"))
                .count();
    }

    private static boolean isTransient(String name) {
        return name.startsWith("saddleback-") && !name.contains("scheduler") && !name.contains("internal-dispatcher");
    }

    private static List<String> threads() {
        return Thread.getAllStackTraces().keySet().stream().map(Thread::getName).toList();
    }

    private static long heapInUse() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
