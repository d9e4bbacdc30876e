package dev.saddleback.cli.internal.status;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Status;
import dev.saddleback.events.Event;
import dev.saddleback.internal.cluster.Endpoint;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class StatusServerTest {
    private final EventHistory history = new EventHistory();
    private final AtomicBoolean healthy = new AtomicBoolean(true);
    private final List<Socket> sockets = new ArrayList<>();
    private StatusServer server;

    @AfterEach
    void stop() throws IOException {
        for (Socket socket : sockets) {
            socket.close();
        }
        if (server != null) {
            server.close();
        }
    }

    @Test
    void itIsReadOnlyAndShowsANameAsText() throws IOException {
        start(Duration.ofMinutes(1));
        String page = ask("GET /");
        assertTrue(page.contains("<h1>&lt;b&gt;{{command}}.saddle</h1>"), page);
        assertTrue(ask("GET /uplot.js").startsWith("HTTP/1.1 200"));
        assertTrue(ask("GET /metrics").contains("jvm_memory_used_bytes"));
        assertTrue(ask("HEAD /events").startsWith("HTTP/1.1 200"));
        assertTrue(ask("POST /health").startsWith("HTTP/1.1 405"));
        assertTrue(ask("GET /status.html").startsWith("HTTP/1.1 404"));
        assertTrue(whole(call("GET /", "Host: other.example")).startsWith("HTTP/1.1 403"));
        assertTrue(ask("GET /health").matches("(?s)HTTP/1.1 200.*\"up\".*"));
        healthy.set(false);
        assertTrue(ask("GET /health").matches("(?s)HTTP/1.1 503.*\"down\".*"));

        Endpoint taken = new Endpoint("127.0.0.1", port());
        assertThrows(InvalidInputException.class, () -> new StatusServer(taken));
    }

    @Test
    void aReaderGetsWhatItHasNotSeenAndTheEnd() throws IOException {
        start(Duration.ofMinutes(1));
        history.accept(new Event.Started(Method.INTERIOR, 9, 2, false));
        history.accept(iteration(1));
        Socket late = call("GET /events", "Last-Event-ID: 1");
        assertEquals("HTTP/1.1 200 OK", firstLine(late));
        history.accept(new Event.Finished(Status.FAILED, "two\n\nlines", 1));

        List<String> kinds = new ArrayList<>();
        BufferedReader lines = new BufferedReader(new InputStreamReader(late.getInputStream(), UTF_8));
        for (String line = ""; !line.contains("lines"); line = lines.readLine()) {
            if (line.startsWith("event: ") && !line.endsWith("nodes")) {
                kinds.add(line);
            }
        }
        assertEquals(List.of("event: iteration", "event: finished"), kinds);
    }

    @Test
    void readersAreBoundedAndLeaveRoomForTheHealthCheck() throws IOException {
        start(Duration.ofMinutes(1));
        for (int k = 0; k < EventStream.MOST_READERS; k++) {
            assertEquals("HTTP/1.1 200 OK", firstLine(call("GET /events")));
        }
        assertTrue(ask("GET /events").startsWith("HTTP/1.1 503"));
        assertTrue(ask("GET /health").startsWith("HTTP/1.1 200"));

        for (int k = 0; k < StatusServer.MOST_CONNECTIONS; k++) {
            connect();
        }
        assertEquals("", ask("GET /health"));
    }

    @Test
    void readersThatStallHoldUpNoEventAndLoseTheirPlaces() throws Exception {
        start(Duration.ofMillis(400));
        for (int k = 0; k < EventStream.MOST_READERS; k++) {
            assertEquals("HTTP/1.1 200 OK", firstLine(call("GET /events")));
        }
        Event large = new Event.WorkerFailed("worker", "x".repeat(300_000));
        do {
            history.accept(large);
            Thread.sleep(50);
        } while (!firstLine(call("GET /events", "Last-Event-ID: 999999")).equals("HTTP/1.1 200 OK"));
        assertTrue(ask("GET /health").startsWith("HTTP/1.1 200"));
    }

    @Test
    void aLongRunKeepsItsStartAnEvenSpreadAndItsLastIteration() {
        history.accept(new Event.Started(Method.IPPGDA, 9, 2, false));
        for (int k = 1; k <= 100_000; k++) {
            history.accept(iteration(k));
            history.accept(new Event.Checkpointed(k, 1));
        }
        List<Event> kept =
                history.after(0).stream().map(EventHistory.Entry::event).toList();
        List<Event> steps =
                kept.stream().filter(Event.Iteration.class::isInstance).toList();

        assertEquals("started", kept.get(0).type());
        assertEquals(List.of(iteration(1), iteration(65), iteration(129)), steps.subList(0, 3));
        assertEquals(iteration(100_000), steps.get(steps.size() - 1));
        assertFalse(kept.size() > EventHistory.MOST_ITERATIONS + EventHistory.MOST_NEWS + 1);
    }

    private static Event iteration(int count) {
        return new Event.Iteration(count, 1, 2, 3);
    }

    private void start(Duration stalled) {
        server = new StatusServer(Endpoint.ANY_LOOPBACK_PORT, stalled);
        server.show(new StatusSubject(
                "solve", "<b>{{command}}.saddle", history, List::of, healthy::get, UnaryOperator.identity()));
    }

    private int port() {
        return URI.create(server.url()).getPort();
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setReceiveBufferSize(4096);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port()));
        return socket;
    }

    private Socket call(String request, String... headers) throws IOException {
        Socket socket = connect();
        List<String> lines = new ArrayList<>(List.of(request + " HTTP/1.1", "Connection: close"));
        lines.addAll(List.of(headers));
        socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
        return socket;
    }

    private String ask(String request) throws IOException {
        return whole(call(request, "Host: localhost:" + port()));
    }

    /** Empty if the server hung up. */
    private static String whole(Socket socket) throws IOException {
        try {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        } catch (SocketException reset) {
            return "";
        }
    }

    private static String firstLine(Socket socket) throws IOException {
        return new String(socket.getInputStream().readNBytes("HTTP/1.1 200 OK".length()), UTF_8);
    }
}
