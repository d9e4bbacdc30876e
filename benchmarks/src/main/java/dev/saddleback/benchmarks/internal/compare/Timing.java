package dev.saddleback.benchmarks.internal.compare;

/** How long a side took, and its objective; NaN if it did not finish. */
public record Timing(double seconds, double objective) {
    static Timing parse(String line) {
        String[] words = line.strip().split(" ", -1);
        return new Timing(Double.parseDouble(words[0]), Double.parseDouble(words[1]));
    }

    String line() {
        return seconds + " " + objective;
    }

    boolean finished() {
        return !Double.isNaN(objective);
    }
}
