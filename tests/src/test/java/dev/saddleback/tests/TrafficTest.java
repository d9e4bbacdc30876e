package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.engine.Engine;
import dev.saddleback.formats.Models;
import dev.saddleback.internal.engine.Dispatchers;
import dev.saddleback.internal.engine.Jobs;
import dev.saddleback.internal.engine.Limits;
import dev.saddleback.internal.engine.NodeSet;
import dev.saddleback.internal.engine.Platform;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.protocol.Reply;
import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.routing.RouterTimeouts;
import dev.saddleback.internal.wire.OrderCodec;
import dev.saddleback.internal.wire.ReplyCodec;
import dev.saddleback.internal.workers.Crew;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.junit.jupiter.api.Test;

/** Weighs the messages of one iteration to and from one node. It prints the figures of the manual's cluster page. */
class TrafficTest {
    private record Traffic(long shards, long model, long rounds, long out, long back) {}

    @Test
    void trafficDoesNotGrowWithTheScenariosOnceAllShardsAreInUse() throws Exception {
        for (Method method : List.of(Method.IPPGDA, Method.ACCELERATED)) {
            Traffic fewer = weigh("game", Models.read(Problems.GAME).sample(70_000, 1), method);
            assertEquals(256, fewer.shards());
            assertEquals(fewer, weigh("game", Models.read(Problems.GAME).sample(210_000, 1), method));
        }
    }

    @Test
    void theInteriorMethodSendsSumsOfTheFirstStagesSize() throws Exception {
        Traffic narrow = weigh("battery", Problems.suiting(Method.INTERIOR), Method.INTERIOR);
        Traffic wide = weigh("280 first-stage variables", Problems.wideFirstStage(), Method.INTERIOR);

        assertTrue(narrow.back() / narrow.rounds() / narrow.shards() < 500);
        assertTrue(wide.back() / wide.shards() > 256 << 10, "the cluster test needs a Schur complement over a frame");
    }

    private static Traffic weigh(String name, Problem problem, Method method) throws Exception {
        AtomicLong shards = new AtomicLong();
        AtomicLong model = new AtomicLong();
        AtomicLong rounds = new AtomicLong();
        AtomicLong out = new AtomicLong();
        AtomicLong back = new AtomicLong();
        Consumer<Order> orders = order -> {
            if (order instanceof Order.Load load) {
                shards.set(load.shards().length);
                model.set(size(OrderCodec.encode(load)));
            } else {
                rounds.incrementAndGet();
                out.addAndGet(size(OrderCodec.encode(order)));
            }
        };
        Consumer<Reply> reports = report -> back.addAndGet(size(ReplyCodec.encode(report)));
        List<Traffic> iterations = new ArrayList<>();
        try (Engine host = Engine.local(1)) {
            ActorRef<Staffing.Hire> pool = host.system().systemActorOf(pool(orders, reports), "weighed", Props.empty());
            RouterTimeouts neverAskAgain = new RouterTimeouts(1, Duration.ofHours(1), Duration.ofHours(1));
            Jobs jobs = new Jobs(
                    new Platform(host.system(), pool, neverAskAgain, NodeSet.NONE, () -> {}),
                    Limits.of(2),
                    Metrics.NONE);
            new Interrupted(problem, Problems.by(method).withMaxIterations(2))
                    .solve(
                            jobs,
                            count -> iterations.add(new Traffic(
                                    shards.get(),
                                    model.get(),
                                    rounds.getAndSet(0),
                                    out.getAndSet(0),
                                    back.getAndSet(0))));
            jobs.close();
        }
        System.out.println(name + ", " + problem.scenarios() + " scenarios, " + method + ": " + iterations.get(1));
        return iterations.get(1);
    }

    private static Behavior<Staffing.Hire> pool(Consumer<Order> orders, Consumer<Reply> reports) {
        return Behaviors.receive((context, hire) -> {
            ActorRef<Order> crew = context.spawnAnonymous(Crew.create(
                    hire.job(),
                    context.spawnAnonymous(tap(hire.reports(), reports)),
                    Dispatchers.workplace(context.getSystem(), Limits.of(2).resources(Metrics.NONE))));
            hire.staffing().tell(new Staffing.Joined("node", 2, 1L << 32, context.spawnAnonymous(tap(crew, orders))));
            return Behaviors.same();
        });
    }

    private static <T> Behavior<T> tap(ActorRef<T> target, Consumer<T> watcher) {
        return Behaviors.receiveMessage(message -> {
            watcher.accept(message);
            target.tell(message);
            return Behaviors.same();
        });
    }

    private static long size(List<byte[]> pieces) {
        return pieces.stream().mapToLong(piece -> piece.length).sum();
    }
}
