package dev.saddleback.cli.internal.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.saddleback.events.NodeStatus;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Server-sent events: the job's history, then what follows, and every second an event {@code nodes}. */
final class EventStream implements AutoCloseable {
    static final int MOST_READERS = 16;

    private static final Duration BATCH = Duration.ofMillis(100);
    private static final Duration ROLL_CALL = Duration.ofSeconds(1);

    /** How long readers have to take the last events. */
    private static final Duration FAREWELL = Duration.ofMillis(300);

    private record Roll(long number, String json) {}

    private final StatusSubject subject;
    private final RequestThreads exchanges;
    private final Semaphore seats = new Semaphore(MOST_READERS);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final ScheduledExecutorService caller = Executors.newSingleThreadScheduledExecutor(RequestThreads.DAEMONS);
    private volatile Roll roll = new Roll(0, "");

    EventStream(StatusSubject subject, RequestThreads exchanges) {
        this.subject = subject;
        this.exchanges = exchanges;
        var unused = caller.scheduleWithFixedDelay(this::callRoll, 0, ROLL_CALL.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Returns when the client or the server has gone, or with false at once if there are too many readers. */
    boolean serve(HttpExchange exchange) throws IOException {
        if (!seats.tryAcquire()) {
            return false;
        }
        try {
            exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
            exchange.sendResponseHeaders(200, 0);
            try (OutputStream body = exchange.getResponseBody()) {
                follow(body, lastSeen(exchange));
            }
        } catch (InterruptedException stalledOrClosed) {
            Thread.currentThread().interrupt();
        } finally {
            seats.release();
        }
        return true;
    }

    @Override
    public void close() {
        caller.shutdownNow();
        closed.countDown();
        try {
            boolean unused = seats.tryAcquire(MOST_READERS, FAREWELL.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void follow(OutputStream body, long from) throws IOException, InterruptedException {
        long seen = from;
        long rollSeen = 0;
        for (boolean last = false; ; last = closed.await(BATCH.toMillis(), TimeUnit.MILLISECONDS)) {
            StringBuilder batch = new StringBuilder();
            Roll now = roll;
            if (now.number() > rollSeen) {
                rollSeen = now.number();
                batch.append("event: nodes\ndata: " + now.json() + "\n\n");
            }
            for (EventHistory.Entry entry : subject.events().after(seen)) {
                seen = entry.number();
                batch.append("id: " + seen + "\nevent: " + entry.event().type() + "\ndata: "
                        + subject.wording().apply(entry.event().toJson()) + "\n\n");
            }
            body.write(batch.toString().getBytes(UTF_8));
            body.flush();
            exchanges.progressed();
            if (last) {
                return;
            }
        }
    }

    /** The nodes are asked once for all readers, and not at all without one but the first time. */
    private void callRoll() {
        if (roll.number() == 0 || seats.availablePermits() < MOST_READERS) {
            String json = subject.nodes().get().stream()
                    .map(NodeStatus::toJson)
                    .collect(Collectors.joining(",", "{\"type\":\"nodes\",\"nodes\":[", "]}"));
            roll = new Roll(roll.number() + 1, json);
        }
    }

    private static long lastSeen(HttpExchange exchange) {
        String id = exchange.getRequestHeaders().getFirst("Last-Event-ID");
        return id != null && id.matches("[0-9]{1,18}") ? Long.parseLong(id) : 0;
    }
}
