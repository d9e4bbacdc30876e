package dev.saddleback.tests;

import dev.saddleback.engine.ClusterSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Passes connections on to a loopback port, at a rate that they all share. */
final class SlowProxy implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final int target;
    private final int bytesPerSecond;
    private long freeAt = System.nanoTime();
    private long carried;

    SlowProxy(int bytesPerSecond) throws IOException {
        this.bytesPerSecond = bytesPerSecond;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            target = free.getLocalPort();
        }
        threads.execute(this::accept);
    }

    /** The settings of a process that listens behind this proxy, as it would behind NAT. */
    ClusterSettings hiding(ClusterSettings settings) {
        return settings.withBind("127.0.0.1:" + target).withAdvertise(address());
    }

    String address() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    synchronized long carried() {
        return carried;
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        threads.shutdownNow();
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                Socket caller = server.accept();
                sockets.add(caller);
                threads.execute(() -> connect(caller));
            } catch (IOException closed) {
                return;
            }
        }
    }

    private void connect(Socket caller) {
        try (caller;
                Socket called = new Socket(InetAddress.getLoopbackAddress(), target)) {
            sockets.add(called);
            called.setTcpNoDelay(true);
            var unused = threads.submit(() -> pump(called, caller));
            pump(caller, called);
        } catch (IOException | InterruptedException ignored) {
            // One side has hung up.
        }
    }

    private boolean pump(Socket from, Socket to) throws IOException, InterruptedException {
        byte[] buffer = new byte[2048];
        for (int count = from.getInputStream().read(buffer);
                count > 0;
                count = from.getInputStream().read(buffer)) {
            TimeUnit.NANOSECONDS.sleep(book(count));
            to.getOutputStream().write(buffer, 0, count);
        }
        to.shutdownOutput();
        return true;
    }

    /** Gives the time until these bytes are through. A sleep that was a little too long is made up for. */
    private synchronized long book(int count) {
        long now = System.nanoTime();
        carried += count;
        freeAt = Math.max(freeAt, now - 10_000_000) + count * 1_000_000_000L / bytesPerSecond;
        return freeAt - now;
    }
}
