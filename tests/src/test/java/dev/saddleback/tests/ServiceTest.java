package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.internal.wire.Version;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code examples/service} against this build's classes, which a clean checkout has not installed. */
class ServiceTest {
    private static final Path PROJECT = Path.of("..", "examples", "service");

    @Test
    void itDependsOnThisRelease() throws Exception {
        String release = Version.current().substring(0, Version.current().indexOf(' '));
        assertTrue(Files.readString(PROJECT.resolve("pom.xml"))
                .replaceAll("\\s", "")
                .contains("<artifactId>saddleback-engine</artifactId><version>" + release + "</version>"));
    }

    @Test
    void itStreamsProgressAndThenTheResultOrTheReason(@TempDir Path classes) throws Exception {
        try (Stream<Path> files = Files.list(PROJECT.resolve("src/main/java/example"))) {
            Sources.compile(files.toList(), classes);
        }
        try (Jvm service = Jvm.main(classes, "example.SolveService", 0)) {
            String url = service.await("Listening on (\\S+/solve)");
            String game = Files.readString(Problems.GAME);

            HttpResponse<String> solved = Http.post(url + "?scenarios=500", game);
            HttpResponse<String> refused = Http.post(url, game.replace("tau = 0.5", "tau = 0.01"));
            HttpResponse<String> misspelt = Http.post(url, "stage 1; min var x; objective: y^2;");

            assertEquals(List.of("text/event-stream"), solved.headers().allValues("Content-Type"));
            assertEquals(List.of("started", "iteration", "finished", "result"), kinds(solved));
            assertTrue(
                    solved.body().matches("(?s).*event: result.*\"solved\".*\"scenarios\" ?: ?500.*"), solved.body());
            assertTrue(kinds(refused).contains("refused"), refused.body());
            assertEquals(400, misspelt.statusCode());
            assertTrue(misspelt.body().startsWith("request:1"), misspelt.body());
            String meters = Http.get(url.replace("/solve", "/metrics")).body();
            assertTrue(meters.contains("saddleback_jobs_ended_seconds_count{status=\"solved\"} 1"), meters);
        }
    }

    private static List<String> kinds(HttpResponse<String> response) {
        return response.body()
                .lines()
                .filter(line -> line.startsWith("event: "))
                .map(line -> line.substring("event: ".length()))
                .distinct()
                .toList();
    }
}
