package dev.saddleback.benchmarks.internal.compare;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.benchmarks.internal.plain.PlainGame;
import dev.saddleback.engine.Engine;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One side's run on one case, in a JVM of its own. */
public final class Lap {
    /** On the game, both sides stop at this Res.val. */
    private static final double GAME_TOLERANCE = 1e-6;

    private Lap() {}

    /** Our side, from reading the model to the answer. A method other than {@code AUTO} means the game. */
    static Timing saddleback(Case problem, Method method, int workers) {
        return fork("saddleback", problem, method, workers);
    }

    /** Algorithms 1 and 2 in plain EJML, drawing included. */
    static Timing plain(int scenarios) {
        return fork("plain", scenarios);
    }

    static Timing orTools(Case problem, String solver, double limitSeconds) {
        return fork("or-tools", problem, solver, limitSeconds);
    }

    /** The first argument is the file to report to: native solvers write to standard output as they please. */
    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        try {
            Files.writeString(Path.of(arguments[0]), run(arguments).line());
            System.exit(0);
        } catch (InvalidInputException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
    }

    private static Timing run(String[] words) throws ReflectiveOperationException {
        return switch (words[1]) {
            case "saddleback" ->
                runSaddleback(Case.parse(words[2]), Method.valueOf(words[3]), Integer.parseInt(words[4]));
            case "plain" -> runPlain(Integer.parseInt(words[2]));
            default ->
                Class.forName("dev.saddleback.benchmarks.internal.linear.OrTools")
                        .asSubclass(Peer.class)
                        .getConstructor()
                        .newInstance()
                        .solve(Case.parse(words[2]).read(), words[3], Double.parseDouble(words[4]));
        };
    }

    private static Timing runSaddleback(Case chosen, Method method, int workers) {
        Settings settings = method == Method.AUTO
                ? Settings.defaults()
                : Settings.defaults().withMethod(method).withTolerance(GAME_TOLERANCE);
        try (Engine engine = Engine.local(workers)) {
            long start = System.nanoTime();
            Problem problem = chosen.read();
            Solution solution = engine.submit(problem, settings)
                    .result()
                    .toCompletableFuture()
                    .join();
            return new Timing(since(start), solution.status() == Status.SOLVED ? solution.objective() : Double.NaN);
        }
    }

    private static Timing runPlain(int scenarios) {
        long start = System.nanoTime();
        double objective = new PlainGame(scenarios, 1).solve(GAME_TOLERANCE);
        return new Timing(since(start), objective);
    }

    private static double since(long start) {
        return (System.nanoTime() - start) * 1e-9;
    }

    /** The new JVM gets this one's flags and class path. */
    private static Timing fork(Object... words) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        try {
            Path report = Files.createTempFile("saddleback-lap", ".txt");
            report.toFile().deleteOnExit();
            command.addAll(
                    List.of("-cp", System.getProperty("java.class.path"), Lap.class.getName(), report.toString()));
            for (Object word : words) {
                command.add(word.toString());
            }
            int status = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start()
                    .onExit()
                    .join()
                    .exitValue();
            if (Files.size(report) == 0) {
                throw new IllegalStateException("The run " + List.of(words) + " ended with status " + status + ".");
            }
            return Timing.parse(Files.readString(report));
        } catch (IOException e) {
            throw new IllegalStateException("Cannot start a JVM: " + e.getMessage(), e);
        }
    }
}
