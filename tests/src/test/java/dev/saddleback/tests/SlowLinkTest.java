package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.engine.ClusterSettings;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Node;
import dev.saddleback.events.Event;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SlowLinkTest {
    /** The table takes nearly twice as long to arrive as a node may be silent. */
    @Test
    void aTableCrossesALinkOf100KilobytesASecondOnceBetweenAdvertisedAddresses(@TempDir Path folder) throws Exception {
        Problem problem = Problems.longTable(folder, 28_000);
        Settings settings = Settings.defaults();
        Meters meters = new Meters();
        try (SlowProxy forth = new SlowProxy(100_000);
                SlowProxy back = new SlowProxy(100_000);
                Node node = Node.start(forth.hiding(ClusterSettings.of(List.of())), 1);
                Engine engine = Engine.builder()
                        .cluster(back.hiding(ClusterSettings.of(List.of(forth.address()))))
                        .metrics(meters.registry)
                        .build()) {
            assertEquals(forth.address(), node.address());

            Recording job = Recording.of(engine, problem, settings);

            Problems.assertSameBits(Plain.solve(problem, settings), job.result());
            assertEquals(List.of(), job.all(Event.WorkerFailed.class));
            assertEquals(0, meters.of("traffic", "direction", "resent"));
            long table = 32L * problem.scenarios();
            assertTrue(forth.carried() > table && forth.carried() < 1.25 * table, forth.carried() + " bytes");
            assertTrue(back.carried() > meters.of("traffic", "direction", "received"));
        }
    }
}
