package dev.saddleback.cli.internal.status;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.saddleback.InvalidInputException;
import dev.saddleback.events.NodeStatus;
import dev.saddleback.internal.cluster.Endpoint;
import dev.saddleback.internal.protocol.Staffing;
import dev.saddleback.internal.wire.Version;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;
import org.jspecify.annotations.Nullable;

/** Serves {@code /}, {@code /events}, {@code /health} and {@code /metrics}, and changes nothing. */
public final class StatusServer implements AutoCloseable {
    static final int MOST_CONNECTIONS = 64;

    private static final Duration STALLED = Duration.ofSeconds(10);
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final String TEXT = "text/plain; charset=utf-8";
    private static final String SCRIPT = "text/javascript; charset=utf-8";
    private static final String STYLE = "text/css; charset=utf-8";
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(localhost|127(\\.[0-9]{1,3}){3}|\\[::1\\])(:[0-9]+)?");

    private final Endpoint address;
    private final HttpServer server;
    private final RequestThreads exchanges;
    private final PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private @Nullable EventStream stream;

    /** Takes the address, and answers once it has been given something to {@link #show}. */
    public StatusServer(Endpoint address) {
        this(address, STALLED);
    }

    StatusServer(Endpoint address, Duration stalled) {
        // The JDK's server takes its limits from properties alone, and reads them once.
        System.getProperties().putIfAbsent("jdk.httpserver.maxConnections", String.valueOf(MOST_CONNECTIONS));
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", String.valueOf(STALLED.toSeconds()));
        try {
            server = HttpServer.create(new InetSocketAddress(address.host(), address.port()), 0);
        } catch (IOException e) {
            throw new InvalidInputException("--status cannot listen on " + address + ": " + e.getMessage()
                    + ". Give an address of this machine and a free port, or port 0 for any.");
        }
        this.address = new Endpoint(address.host(), server.getAddress().getPort());
        exchanges = new RequestThreads(MOST_CONNECTIONS, stalled);
        server.setExecutor(exchanges);
        server.start();
        new JvmMemoryMetrics().bindTo(registry);
    }

    public String url() {
        return "http://" + address + "/";
    }

    /** What {@code /metrics} shows. */
    public MeterRegistry registry() {
        return registry;
    }

    /** This process as if it were a node, for a job that runs here. */
    public NodeStatus local() {
        Runtime jvm = Runtime.getRuntime();
        return new NodeStatus(
                Staffing.LOCAL,
                Version.current(),
                (int) gauge("saddleback.workers"),
                jvm.maxMemory(),
                jvm.totalMemory() - jvm.freeMemory(),
                gauge("saddleback.heap.budget"),
                gauge("saddleback.heap.reserved"),
                List.of());
    }

    public void show(StatusSubject subject) {
        EventStream events = new EventStream(subject, exchanges);
        stream = events;
        server.createContext("/", exchange -> {
            try (exchange) {
                answer(exchange, subject, events);
            }
        });
    }

    @Override
    public void close() {
        if (stream != null) {
            stream.close();
        }
        exchanges.close();
        server.stop(0);
        registry.close();
    }

    private long gauge(String name) {
        return (long) registry.get(name).gauge().value();
    }

    private void answer(HttpExchange exchange, StatusSubject subject, EventStream events) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'");
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cache-Control", "no-store");
        String host = exchange.getRequestHeaders().getFirst("Host");
        if (address.loopback() && host != null && !LOOPBACK_HOST.matcher(host).matches()) {
            // Or a page from anywhere could read this one, by pointing its own name at loopback.
            send(exchange, 403, TEXT, "This server is on loopback. Call it as " + url() + "\n");
        } else if (exchange.getRequestMethod().equals("GET") || isHead(exchange)) {
            route(exchange, subject, events);
        } else {
            headers.set("Allow", "GET, HEAD");
            send(exchange, 405, TEXT, "This server is read-only.\n");
        }
    }

    private void route(HttpExchange exchange, StatusSubject subject, EventStream events) throws IOException {
        switch (String.valueOf(exchange.getRequestURI().getPath())) {
            case "/" -> {
                String title = StringEscapeUtils.escapeHtml4(subject.title());
                String page = file("status.html").replace("{{command}}", subject.command());
                send(exchange, 200, "text/html; charset=utf-8", page.replace("{{title}}", title));
            }
            case "/status.js" -> send(exchange, 200, SCRIPT, file("status.js"));
            case "/status.css" -> send(exchange, 200, STYLE, file("status.css"));
            case "/uplot.js" -> send(exchange, 200, SCRIPT, file(UPLOT + "uPlot.iife.min.js"));
            case "/uplot.css" -> send(exchange, 200, STYLE, file(UPLOT + "uPlot.min.css"));
            case "/metrics" -> send(exchange, 200, "text/plain; version=0.0.4; charset=utf-8", registry.scrape());
            case "/health" -> {
                boolean up = subject.healthy().getAsBoolean();
                send(exchange, up ? 200 : 503, "application/json", "{\"status\":\"" + (up ? "up" : "down") + "\"}\n");
            }
            case "/events" -> {
                if (isHead(exchange)) {
                    send(exchange, 200, "text/event-stream", "");
                } else if (!events.serve(exchange)) {
                    exchange.getResponseHeaders().set("Retry-After", "5");
                    send(exchange, 503, TEXT, "The events have " + EventStream.MOST_READERS + " readers already.\n");
                }
            }
            default -> send(exchange, 404, TEXT, "There are /, /events, /health and /metrics.\n");
        }
    }

    private static boolean isHead(HttpExchange exchange) {
        return exchange.getRequestMethod().equals("HEAD");
    }

    private static void send(HttpExchange exchange, int status, String type, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(status, isHead(exchange) ? -1 : body.length);
        if (!isHead(exchange)) {
            exchange.getResponseBody().write(body);
        }
    }

    private static String file(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(StatusServer.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
