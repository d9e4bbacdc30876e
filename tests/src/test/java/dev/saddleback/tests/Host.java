package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.typesafe.config.ConfigFactory;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.engine.ClusterSettings;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Node;
import dev.saddleback.internal.engine.Dispatchers;
import dev.saddleback.internal.engine.Limits;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.workers.Workplace;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.PostStop;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** An application with Pekko settings of its own, which ends its JVM at a fatal error, as Pekko does by default. */
final class Host {
    private Host() {}

    public static void main(String[] arguments) {
        try {
            privateSystems();
            borrowedSystem();
            System.out.println("The host is well.");
            System.exit(0);
        } catch (Throwable thrown) {
            thrown.printStackTrace();
            System.exit(1);
        }
    }

    static int overflow(int depth) {
        return depth < 0 ? 0 : 1 + overflow(depth + 1);
    }

    private static int exhaust() {
        return new long[Integer.MAX_VALUE / 2].length;
    }

    private static void privateSystems() throws Exception {
        try (Engine local = Engine.builder().workers(1).build();
                Node node = Node.start(ClusterSettings.of(List.of()), 1);
                Engine remote = Engine.cluster(ClusterSettings.of(List.of(node.address())))) {
            Problems.assertHits(1, Await.result(local.submit(Problems.aimingAt(1), Settings.defaults())));
            Problems.assertHits(2, Await.result(remote.submit(Problems.aimingAt(2), Settings.defaults())));
        }
    }

    private static void borrowedSystem() throws Exception {
        List.copyOf(System.getProperties().stringPropertyNames()).stream()
                .filter(name -> name.startsWith("pekko."))
                .forEach(System::clearProperty);
        ConfigFactory.invalidateCaches();
        ActorSystem<Void> host = ActorSystem.create(Behaviors.empty(), "host");
        try (Engine engine = Engine.on(host, 2)) {
            Problem greedy = Callbacks.problem(index -> Callbacks.scenario(index, exhaust()));
            String message =
                    Await.result(engine.submit(greedy, Settings.defaults())).message();
            assertTrue(message.contains("out of memory"), message);
            Problem deep = Callbacks.problem(index -> Callbacks.scenario(index, overflow(0)));
            assertEquals(
                    Status.FAILED,
                    Await.result(engine.submit(deep, Settings.defaults())).status());
            Problems.assertHits(
                    3, Await.result(engine.submit(Problems.aimingAt(3), Settings.defaults(), event -> exhaust())));

            // The heap can run out in any actor, whoever has filled it.
            Workplace workplace = Dispatchers.workplace(host, Limits.of(2).resources(Metrics.NONE));
            List<Props> dispatchers = List.of(workplace.computing(), workplace.relaying(), Dispatchers.control(host));
            for (int k = 0; k < dispatchers.size(); k++) {
                CountDownLatch stopped = new CountDownLatch(1);
                Behavior<String> doomed = Behaviors.receive(String.class)
                        .onAnyMessage(any -> exhaust() > 0 ? Behaviors.same() : Behaviors.unhandled())
                        .onSignal(PostStop.class, signal -> {
                            stopped.countDown();
                            return Behaviors.same();
                        })
                        .build();
                host.systemActorOf(doomed, "doomed-" + k, dispatchers.get(k)).tell("go");
                assertTrue(stopped.await(90, TimeUnit.SECONDS));
            }
            Problems.assertHits(4, Await.result(engine.submit(Problems.aimingAt(4), Settings.defaults())));
            assertFalse(host.whenTerminated().isCompleted());
        }
    }
}
