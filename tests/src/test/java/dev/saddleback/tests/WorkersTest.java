package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Method;
import dev.saddleback.ScenarioCallback;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.Engine;
import dev.saddleback.events.Event;
import dev.saddleback.internal.engine.Dispatchers;
import dev.saddleback.internal.engine.Jobs;
import dev.saddleback.internal.engine.Limits;
import dev.saddleback.internal.engine.NodeSet;
import dev.saddleback.internal.engine.Platform;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Shard;
import dev.saddleback.internal.routing.RouterTimeouts;
import dev.saddleback.internal.workers.LocalPool;
import dev.saddleback.internal.workers.ShardSource;
import dev.saddleback.internal.workers.Workplace;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.apache.pekko.actor.typed.Props;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The real methods on workers that vary in number, and crash. */
class WorkersTest {
    @ParameterizedTest
    @EnumSource(names = {"IPPGDA", "ACCELERATED", "INTERIOR", "CUTS"})
    void oneTwoAndSevenWorkersGiveTheSameBits(Method method) throws Exception {
        Solution one = solve(method, 1);
        Problems.assertSameBits(one, solve(method, 2));
        Problems.assertSameBits(one, solve(method, 7));
    }

    @ParameterizedTest
    @EnumSource(names = {"IPPGDA", "ACCELERATED", "INTERIOR", "CUTS"})
    void aWorkerThatCrashesInMidRoundLeavesTheAnswerRight(Method method) throws Exception {
        AtomicBoolean armed = new AtomicBoolean();
        Interrupted run = new Interrupted(Problems.suiting(method), Problems.by(method));
        Solution solution;
        try (Engine host = Engine.local(1)) {
            Workplace sound = Dispatchers.workplace(host.system(), Limits.of(2).resources(Metrics.NONE));
            Function<Recipe, ShardSource> fragile = recipe -> {
                assertTrue(recipe.shards() > 2, "the problem is too small to test anything");
                ShardSource source = sound.sources().apply(recipe);
                return (index, data) -> crashing(source.open(index, data), () -> index == 2 && armed.getAndSet(false));
            };
            var pool = host.system()
                    .systemActorOf(
                            LocalPool.create(
                                    new Workplace(sound.resources(), fragile, sound.computing(), sound.relaying())),
                            "fragile",
                            Props.empty());
            Jobs jobs = new Jobs(
                    new Platform(host.system(), pool, RouterTimeouts.LOCAL, NodeSet.NONE, () -> {}),
                    Limits.of(2),
                    Metrics.NONE);

            solution = run.solve(jobs, count -> armed.compareAndSet(false, count == 1 || count == 7));
            jobs.close();
        }

        assertTrue(run.seen(Event.WorkerFailed.class) > 0);
        Problems.assertClose(solve(method, 2), solution);
    }

    @Test
    void aCallbackThatThrowsOnceIsTriedAgain() throws Exception {
        AtomicInteger calls = new AtomicInteger();
        Solution solution = solve(index -> {
            if (index == 1500 && calls.getAndIncrement() == 0) {
                throw new IllegalStateException("the database blinked");
            }
            return Callbacks.scenario(index, 1);
        });
        assertTrue(calls.get() > 1);
        Problems.assertClose(solve(index -> Callbacks.scenario(index, 1)), solution);
    }

    @Test
    void aScenarioThatAlwaysThrowsOrIsNotANumberFailsTheJobByName() throws Exception {
        Solution throwing = solve(index -> {
            if (index == 1500) {
                throw new UnsatisfiedLinkError("no native library");
            }
            return Callbacks.scenario(index, 1);
        });
        Solution undefined = solve(index -> Callbacks.scenario(index, index == 1500 ? Double.NaN : 1));

        for (Solution solution : new Solution[] {throwing, undefined}) {
            assertEquals(Status.FAILED, solution.status());
            assertTrue(solution.message().contains("1501"), solution.message());
        }
        assertTrue(throwing.message().contains("no native library"), throwing.message());
    }

    private static Shard crashing(Shard shard, BooleanSupplier now) {
        return request -> {
            Shard.Work work = shard.begin(request);
            if (now.getAsBoolean()) {
                work.advance();
                throw new IllegalStateException("a crash, with the iterates half changed");
            }
            return work;
        };
    }

    private static Solution solve(ScenarioCallback callback) throws Exception {
        try (Engine engine = Engine.local(2)) {
            return Await.result(engine.submit(Callbacks.problem(callback), Problems.by(Method.AUTO)));
        }
    }

    private static Solution solve(Method method, int workers) throws Exception {
        try (Engine engine = Engine.local(workers)) {
            return Await.result(engine.submit(Problems.suiting(method), Problems.by(method)));
        }
    }
}
