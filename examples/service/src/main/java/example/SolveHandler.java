package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Job;
import dev.saddleback.formats.Models;
import dev.saddleback.formats.Results;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.RejectedExecutionException;
import org.apache.pekko.stream.javadsl.StreamConverters;

/** Solves the model in a request's body, and answers with the job's events and then its result. */
final class SolveHandler implements HttpHandler {
    private static final int MOST_BYTES = 1 << 20;
    private static final Duration PROGRESS_INTERVAL = Duration.ofMillis(250);
    private static final Settings SETTINGS = Settings.defaults().withTimeLimit(Duration.ofMinutes(5));

    private final Engine engine;

    SolveHandler(Engine engine) {
        this.engine = engine;
    }

    @Override
    public void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!exchange.getRequestMethod().equals("POST")) {
                exchange.getResponseHeaders().set("Allow", "POST");
                reply(exchange, 405, "Send a model with POST.");
                return;
            }
            try {
                stream(engine.submit(problem(exchange), SETTINGS), exchange);
            } catch (InvalidInputException e) {
                reply(exchange, 400, e.getMessage());
            } catch (RejectedExecutionException e) {
                exchange.getResponseHeaders().set("Retry-After", "10");
                reply(exchange, 503, "Too many jobs are waiting. Try again later.");
            }
        }
    }

    private static Problem problem(HttpExchange exchange) throws IOException {
        byte[] model = exchange.getRequestBody().readNBytes(MOST_BYTES + 1);
        if (model.length > MOST_BYTES) {
            throw new InvalidInputException("The model is larger than 1 MB.");
        }
        String query = exchange.getRequestURI().getQuery();
        if (query != null && !query.matches("scenarios=[0-9]{1,7}")) {
            throw new InvalidInputException("The query is '" + query + "'. Give scenarios=N, below 10 million, or none.");
        }
        int scenarios = query == null ? 1000 : Integer.parseInt(query.substring(query.indexOf('=') + 1));
        return Models.parse(new String(model, UTF_8), "request").sample(scenarios, 1);
    }

    private void stream(Job<Solution> job, HttpExchange exchange) throws IOException {
        try (var events = job.events(PROGRESS_INTERVAL).runWith(StreamConverters.asJavaStream(), engine.system())) {
            exchange.getResponseHeaders().set("Content-Type", "text/event-stream");
            exchange.getResponseHeaders().set("Job-Id", Long.toString(job.id()));
            exchange.sendResponseHeaders(200, 0);
            OutputStream body = exchange.getResponseBody();
            for (var each = events.iterator(); each.hasNext(); ) {
                var event = each.next();
                send(body, event.type(), event.toJson());
            }
            send(body, "result", Results.toJson(job.result().toCompletableFuture().join()));
        } catch (CompletionException refused) {
            send(exchange.getResponseBody(), "refused", refused.getCause().getMessage());
        } finally {
            // Ends the job of a client that has gone away.
            job.cancel();
        }
    }

    private static void send(OutputStream body, String type, String data) throws IOException {
        body.write(("event: " + type + "\ndata: " + data.strip().replace("\n", "\ndata: ") + "\n\n").getBytes(UTF_8));
        body.flush();
    }

    static void reply(HttpExchange exchange, int status, String message) throws IOException {
        byte[] text = (message.stripTrailing() + "\n").getBytes(UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
        exchange.sendResponseHeaders(status, text.length);
        try (OutputStream body = exchange.getResponseBody()) {
            body.write(text);
        }
    }
}
