package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A child JVM on the tests' own class path, with its output in a file. */
final class Jvm implements AutoCloseable {
    static final String PASSWORD = "a test's password";
    static final String CLASS_PATH = System.getProperty("java.class.path");

    private final Process process;
    private final Path log;

    private Jvm(List<String> command) throws IOException {
        log = Files.createTempFile(Path.of("target"), "jvm", ".log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().put("SADDLEBACK_TLS_PASSWORD", PASSWORD);
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    }

    /** Runs the {@code saddleback} command. */
    static Jvm saddleback(Object... arguments) throws IOException {
        return main(Path.of("target", "none"), "dev.saddleback.cli.Main", arguments);
    }

    static Jvm main(Path moreClasses, String mainClass, Object... arguments) throws IOException {
        return java(
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Xmx1g"),
                CLASS_PATH + File.pathSeparator + moreClasses,
                mainClass,
                arguments);
    }

    static Jvm java(List<String> flags, String classPath, String mainClass, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(tool("java"), "-Duser.language=en", "-cp", classPath));
        command.addAll(flags);
        command.add(mainClass);
        for (Object argument : arguments) {
            command.add(argument.toString());
        }
        return new Jvm(command);
    }

    static String tool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }

    /** The names of the classes that have live instances in a JVM, after a full collection. */
    static String liveObjects(long pid) throws IOException, InterruptedException {
        try (Jvm jcmd = new Jvm(List.of(tool("jcmd"), Long.toString(pid), "GC.class_histogram"))) {
            assertEquals(0, jcmd.exitStatus(), jcmd.output());
            assertTrue(jcmd.output().contains("java.lang.String"), jcmd.output());
            return jcmd.output();
        }
    }

    /** The address of a node, once it listens. */
    String address() throws Exception {
        return await("Node (\\S+) is listening");
    }

    /** The pattern's first group, once the output has it. */
    String await(String pattern) throws Exception {
        Pattern wanted = Pattern.compile(pattern);
        Await.until(
                pattern, () -> !process.isAlive() || wanted.matcher(output()).find());
        Matcher matcher = wanted.matcher(output());
        assertTrue(matcher.find(), output());
        return matcher.group(1);
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    int exitStatus() throws IOException, InterruptedException {
        assertTrue(process.waitFor(10, TimeUnit.MINUTES), output());
        return process.exitValue();
    }

    long pid() {
        return process.pid();
    }

    /** Sends a signal, such as {@code TERM}. */
    void signal(String name) throws IOException, InterruptedException {
        assertTrue(succeeds("kill -" + name + " " + pid()));
    }

    /** Sends {@code STOP} and waits for it to act: on a busy machine a JVM can answer whole rounds in between. */
    void freeze() throws Exception {
        signal("STOP");
        Await.until(
                "the process to stop",
                () -> succeeds(
                        "grep -q '^State:.T' /proc/" + pid() + "/status || ps -o stat= -p " + pid() + " | grep -q T"));
    }

    private static boolean succeeds(String command) throws IOException, InterruptedException {
        return new ProcessBuilder("sh", "-c", command).start().waitFor() == 0;
    }

    /** Does what {@code kill -9} does. */
    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
