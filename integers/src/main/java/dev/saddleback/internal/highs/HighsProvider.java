package dev.saddleback.internal.highs;

import dev.saddleback.internal.linear.LinearSolver;
import dev.saddleback.internal.linear.SolverFailure;
import dev.saddleback.internal.linear.SolverProvider;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Starts child processes, and keeps each for a little while after its use, since a start takes a fifth of a second. */
public final class HighsProvider implements SolverProvider {
    private static final long IDLE_SECONDS = 5;
    private static final String JNA = "com/sun/jna/Native.class";
    private static final String CHILD = "dev.saddleback.internal.highs.HighsChild";

    private final String platform = platform(System.getProperty("os.name"), System.getProperty("os.arch"));
    private final String library = platform
            + (platform.contains("win32")
                    ? "/highs.dll"
                    : platform.contains("darwin") ? "/libhighs.1.dylib" : "/libhighs.so.1");
    private final Deque<Idle> idle = new ArrayDeque<>();
    private final ScheduledThreadPoolExecutor reaper = new ScheduledThreadPoolExecutor(1, task -> {
        Thread thread = new Thread(task, "saddleback-highs");
        thread.setDaemon(true);
        return thread;
    });
    private final Optional<String> missing = resource(library) == null
            ? Optional.of("com.google.ortools:" + platform + ":9.15.6755")
            : resource(JNA) == null ? Optional.of("net.java.dev.jna:jna") : Optional.empty();
    private @Nullable String classPath;

    private record Idle(HighsProcess process, Future<?> ending) {}

    public HighsProvider() {
        reaper.setRemoveOnCancelPolicy(true);
        reaper.setKeepAliveTime(1, TimeUnit.SECONDS);
        reaper.allowCoreThreadTimeOut(true);
    }

    /** The name of OR-Tools' artifact for a machine, and of the folder in it. */
    static String platform(String system, String processor) {
        String family = system.startsWith("Windows")
                ? "win32"
                : system.startsWith("Mac") ? "darwin" : system.toLowerCase(Locale.ROOT);
        return "ortools-" + family + "-" + (processor.matches("amd64|x86_64") ? "x86-64" : processor);
    }

    @Override
    public Optional<String> missing() {
        return missing;
    }

    @Override
    public synchronized LinearSolver open() {
        for (Idle kept = idle.pollLast(); kept != null; kept = idle.pollLast()) {
            kept.ending().cancel(false);
            if (kept.process().isAlive()) {
                return kept.process();
            }
        }
        try {
            return new HighsProcess(start(), this::keep);
        } catch (IOException | URISyntaxException e) {
            throw new SolverFailure(
                    "The solver HiGHS runs in a child process, which could not be started: " + e.getMessage());
        }
    }

    private synchronized void keep(HighsProcess process) {
        idle.add(new Idle(process, reaper.schedule(() -> end(process), IDLE_SECONDS, TimeUnit.SECONDS)));
    }

    private synchronized void end(HighsProcess process) {
        if (idle.removeIf(kept -> kept.process().equals(process))) {
            process.kill();
        }
    }

    private Process start() throws IOException, URISyntaxException {
        if (classPath == null) {
            classPath =
                    String.join(File.pathSeparator, home(CHILD.replace('.', '/') + ".class"), home(JNA), home(library));
        }
        ProcessBuilder child = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:-UsePerfData",
                "-XX:MaxRAMPercentage=50",
                "-Xms16m",
                "-Xss64m",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                classPath,
                CHILD,
                library);
        // The host's agents and debuggers are not for the child.
        child.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return child.redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
    }

    /** The jar or the folder that a resource lies in. */
    private static String home(String name) throws IOException, URISyntaxException {
        URL url = Objects.requireNonNull(resource(name));
        String root = url.toString()
                .substring(0, url.toString().length() - name.length())
                .replaceFirst("^jar:(.*)!/$", "$1");
        if (!root.startsWith("file:") || root.contains("!/")) {
            throw new IOException(root + " is no plain file. Unpack that jar, or shade it into the application's.");
        }
        return Path.of(new URI(root)).toString();
    }

    private static @Nullable URL resource(String name) {
        return HighsProvider.class.getClassLoader().getResource(name);
    }
}
