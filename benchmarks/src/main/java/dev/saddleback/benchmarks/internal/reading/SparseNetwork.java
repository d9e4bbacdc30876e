package dev.saddleback.benchmarks.internal.reading;

import dev.saddleback.formats.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;

/** Prints, as a Markdown table, the time to compile a network from MathProg data, beside {@code glpsol --check}. */
public final class SparseNetwork {
    private static final int TOWNS = 10_000;
    private static final int RUNS = 3;
    private static final int LONGEST_SECONDS = 30;
    private static final String MODEL = """
            set TOWNS;
            set ARCS within TOWNS cross TOWNS;
            param build{ARCS} >= 0;
            param haul{ARCS} >= 0;
            param need{TOWNS} default 0;
            var size{ARCS} >= 0;
            var flow{ARCS} >= 0;
            s.t. pipe{(i, j) in ARCS}: flow[i, j] <= size[i, j];
            s.t. balance{k in TOWNS}: sum{(i, k) in ARCS} flow[i, k] - sum{(k, j) in ARCS} flow[k, j] >= need[k];
            minimize cost: sum{(i, j) in ARCS} (build[i, j] * size[i, j] + haul[i, j] * flow[i, j]);
            end;
            """;

    private SparseNetwork() {}

    /** Takes numbers of arcs. With a model and its data instead, it is the process that is timed. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        if (arguments.length == 2 && arguments[0].endsWith(".mod")) {
            Models.read(Path.of(arguments[0])).withData(Path.of(arguments[1])).enumerate();
            return;
        }
        Path model = Files.writeString(Files.createTempFile("network", ".mod"), MODEL);
        Path data = Files.createTempFile("network", ".dat");
        try {
            System.out.println("| Arcs | Heap limit | Saddleback | `glpsol --check` |\n|--:|--:|--:|--:|");
            for (String count : arguments.length == 0 ? List.of("100000", "1000000") : List.of(arguments)) {
                int arcs = Integer.parseInt(count);
                Files.writeString(data, data(arcs));
                int megabytes = Math.max(256, arcs / 400);
                double own = seconds(List.of(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "@" + Path.of(System.getProperty("saddleback.root", "."), "cli/src/main/dist/conf/jvm.options"),
                        "-Xmx" + megabytes + "m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        SparseNetwork.class.getName(),
                        model.toString(),
                        data.toString()));
                double peer = seconds(List.of("glpsol", "--check", "-m", model.toString(), "-d", data.toString()));
                System.out.printf(
                        Locale.ROOT, "| %,d | %,d MB | %s | %s |%n", arcs, megabytes, shown(own), shown(peer));
            }
        } finally {
            Files.delete(model);
            Files.delete(data);
        }
    }

    private static String shown(double seconds) {
        return Double.isFinite(seconds)
                ? String.format(Locale.ROOT, "%.2f s", seconds)
                : "over " + LONGEST_SECONDS + " s";
    }

    private static String data(int arcs) {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("param : TOWNS : need :=\n");
        for (int town = 0; town < TOWNS; town++) {
            text.append('T')
                    .append(town)
                    .append(' ')
                    .append(random.nextInt(-20, 10))
                    .append('\n');
        }
        text.append(";\nparam : ARCS : build haul :=\n");
        BitSet taken = new BitSet();
        for (int arc = 0; arc < arcs; ) {
            int from = random.nextInt(TOWNS);
            int to = random.nextInt(TOWNS);
            if (from != to && !taken.get(from * TOWNS + to)) {
                taken.set(from * TOWNS + to);
                text.append(String.format(
                        Locale.ROOT, "T%d T%d %d %.2f\n", from, to, random.nextInt(1, 10), random.nextDouble(3)));
                arc++;
            }
        }
        return text.append(";\nend;\n").toString();
    }

    /** The median wall time of a process, from its start to its end. Infinite for one that is stopped. */
    private static double seconds(List<String> command) throws IOException, InterruptedException {
        List<Double> times = new ArrayList<>();
        while (times.size() < RUNS) {
            long began = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (!process.waitFor(LONGEST_SECONDS, TimeUnit.SECONDS)) {
                process.destroyForcibly().waitFor();
                return Double.POSITIVE_INFINITY;
            }
            if (process.exitValue() != 0) {
                throw new IOException(command.get(0) + " failed.");
            }
            times.add((System.nanoTime() - began) / 1e9);
        }
        Collections.sort(times);
        return times.get(times.size() / 2);
    }
}
