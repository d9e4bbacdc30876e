package example;

import com.sun.net.httpserver.HttpServer;
import dev.saddleback.engine.Engine;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Executors;

/**
 * Serves {@code POST /solve} and {@code GET /metrics} on loopback. The one argument is the port, 8080 by default and 0
 * for any free one.
 */
public final class SolveService {
    private static final int JOBS_AT_ONCE = 8;
    private static final int QUEUE_LIMIT = 32;

    private SolveService() {}

    public static void main(String[] arguments) throws IOException {
        int port = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 8080;
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", port), 0);
        PrometheusMeterRegistry registry = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        Engine engine = Engine.builder()
                .heapBudget(Runtime.getRuntime().maxMemory() / 2)
                .jobsAtOnce(JOBS_AT_ONCE)
                .queueLimit(QUEUE_LIMIT)
                .metrics(registry)
                .build();
        server.createContext("/solve", new SolveHandler(engine));
        server.createContext("/metrics", exchange -> SolveHandler.reply(exchange, 200, registry.scrape()));
        // A thread follows each job, and a few more are there to refuse requests and to serve the metrics.
        server.setExecutor(Executors.newFixedThreadPool(JOBS_AT_ONCE + QUEUE_LIMIT + 4));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            engine.close();
            server.stop(1);
        }));
        server.start();
        InetSocketAddress address = server.getAddress();
        System.out.println("Listening on http://127.0.0.1:" + address.getPort() + "/solve");
    }
}
