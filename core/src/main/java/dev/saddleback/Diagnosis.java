package dev.saddleback;

import java.util.List;
import java.util.Map;

/** What is known of a problem without solving it. */
public interface Diagnosis extends Result {
    /** One assumption of the paper. */
    interface Assumption {
        String name();

        boolean holds();

        /** Where it fails; empty if it holds. */
        String detail();
    }

    /** The smallest and largest magnitude of one kind of nonzero coefficient, over all scenarios. */
    interface Range {
        String name();

        double smallest();

        double largest();
    }

    /** Counts by label, such as {@code "stage 1 min variables"} and {@code "scenarios"}. */
    Map<String, Integer> sizes();

    List<Range> ranges();

    List<Assumption> assumptions();

    /** The method that a solve with the same settings would run. */
    Method method();

    /** Why, in a sentence. */
    String reason();

    /** Ranges that will hurt, and variables that nothing uses. */
    List<String> warnings();
}
