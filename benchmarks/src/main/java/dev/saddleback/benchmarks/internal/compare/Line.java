package dev.saddleback.benchmarks.internal.compare;

import java.util.Locale;

/** One row of the Markdown table. */
record Line(String problem, int scenarios, int cores, Timing ours, String peer, Timing theirs, int theirCores) {
    static final String HEADER = """
            | Problem | Scenarios | Saddleback | Cores | Objective | Peer | Its time | Cores | Its objective | Ratio |
            |---|--:|--:|--:|--:|---|--:|--:|--:|--:|""";

    String markdown() {
        String atLeast = theirs.finished() ? "" : "> ";
        return "| "
                + String.join(
                        " | ",
                        problem,
                        format("%,d", scenarios),
                        format("%.3f s", ours.seconds()),
                        String.valueOf(cores),
                        objective(ours),
                        peer,
                        atLeast + format("%.3f s", theirs.seconds()),
                        String.valueOf(theirCores),
                        objective(theirs),
                        ours.finished() ? atLeast + ratio() : "")
                + " |";
    }

    private String ratio() {
        double ratio = theirs.seconds() / ours.seconds();
        return format(ratio < 1 ? "%.2g" : "%.1f", ratio);
    }

    private static String objective(Timing timing) {
        return timing.finished() ? format("%.9g", timing.objective()) : "unsolved";
    }

    private static String format(String pattern, Object value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
