package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What an operator sees of a node and of a solve. {@link StatusPageTest} has the page. */
class StatusTest {
    static final String ANY_PORT = "--status=127.0.0.1:0";

    @Test
    void aNodeAndASolveOnItShowTheJobOverHttpAndToTheStatusCommand() throws Exception {
        String address;
        try (Jvm node = Jvm.saddleback("node", "--workers=1", "--heap-budget=64m", ANY_PORT);
                Jvm solve = endless(Problems.GAME, "--cluster=" + node.address());
                Stream<String> stream = Http.lines(url(solve) + "events")) {
            address = node.address();
            Iterator<String> events = stream.iterator();
            skipTo(events, "event: started");
            skipTo(events, "\"nodes\":[{\"address\":\"" + address + "\",\"answers\":true");
            skipTo(events, "event: iteration");

            assertEquals(200, Http.get(url(node) + "health").statusCode());
            String meters = Http.get(url(node) + "metrics").body();
            assertTrue(meters.contains("saddleback_jobs{state=\"running\"} 1.0"), meters);
            assertTrue(meters.contains("saddleback_heap_budget_bytes " + (double) (64 << 20)), meters);
            assertTrue(Http.get(url(solve) + "metrics").body().contains("saddleback_rounds_total"));
            try (Jvm status = Jvm.saddleback("status", "--cluster=" + address)) {
                assertEquals(0, status.exitStatus(), status.output());
                assertTrue(
                        status.output().matches("(?s).*" + address + ".* of 64 MB +1 +0\\R.* running .*"),
                        status.output());
            }

            solve.signal("TERM");
            skipTo(events, "\"status\":\"cancelled\"");
            assertEquals(1, solve.exitStatus());
        }
        try (Jvm status = Jvm.saddleback("status", "--cluster=" + address, "--wait=0.5", "--json")) {
            assertEquals(1, status.exitStatus(), status.output());
            assertTrue(status.output().contains("\"answers\":false"), status.output());
        }
    }

    /** A solve of the game with a status server, which goes on until it is stopped. */
    static Jvm endless(Path game, String... more) throws IOException {
        List<Object> line = new ArrayList<>(List.of("solve", game, ANY_PORT, "--scenarios=2000"));
        line.addAll(List.of("--step-x=1e-7", "--step-y=1e-7", "--max-iterations=2000000000"));
        line.addAll(List.of(more));
        return Jvm.saddleback(line.toArray());
    }

    static String url(Jvm process) throws Exception {
        return process.await("Status: (\\S+/)");
    }

    private static void skipTo(Iterator<String> lines, String wanted) throws Exception {
        Await.until(wanted, () -> {
            for (int k = 0; k < 1000; k++) {
                if (lines.next().contains(wanted)) {
                    return true;
                }
            }
            return false;
        });
    }
}
