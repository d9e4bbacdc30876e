package example;

import com.sun.net.httpserver.HttpServer;
import dev.saddleback.engine.Engine;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Executors;

/** Serves {@code POST /solve} on loopback. The one argument is the port, 8080 by default and 0 for any free one. */
public final class SolveService {
    private SolveService() {}

    public static void main(String[] arguments) throws IOException {
        int port = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 8080;
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", port), 0);
        Engine engine = Engine.local();
        server.createContext("/solve", new SolveHandler(engine));
        server.setExecutor(Executors.newFixedThreadPool(16));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            engine.close();
            server.stop(1);
        }));
        server.start();
        InetSocketAddress address = server.getAddress();
        System.out.println("Listening on http://127.0.0.1:" + address.getPort() + "/solve");
    }
}
