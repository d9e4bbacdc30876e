package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;

/** The limits on the size of a model, and how much of them is used. */
final class SizeBudget {
    /** Variables, constraints, parameter values and random values, all together. */
    static final int ENTRY_LIMIT = 20_000_000;

    /** Operations, terms and index combinations in expanding the model. */
    static final int STEP_LIMIT = 100_000_000;

    /** The share of a step that one operation of an expression counts as. */
    static final double OPERATION = 0.25;

    private static final int BYTES_PER_ENTRY = 200;
    private static final int BYTES_PER_PRODUCT = 60;
    private static final int STEPS_BETWEEN_HEAP_CHECKS = 100_000;

    private double entries;
    private double steps;
    private double nextHeapCheck = STEPS_BETWEEN_HEAP_CHECKS;

    /** Refuses at once a declaration that is known to be too large. */
    void expectEntries(double count, String name, Place place) {
        if (entries + count > ENTRY_LIMIT) {
            throw place.error("With " + name + " the model has at least " + Words.count(entries + count)
                    + " variables, constraints and data values, past the limit of " + Words.count(ENTRY_LIMIT)
                    + ". Use smaller sets.");
        }
        if (count > 1) {
            Heap.require((long) (count * BYTES_PER_ENTRY), place, "With " + name + " the model");
        }
    }

    void addEntry(String name, Place place) {
        expectEntries(1, name, place);
        entries++;
    }

    void expectSteps(double count, Place place) {
        if (steps + count > STEP_LIMIT) {
            throw place.error("Expanding the model takes at least " + Words.count(steps + count)
                    + " steps, past the limit of " + Words.count(STEP_LIMIT)
                    + ". Use smaller sets, or in place of a condition"
                    + " walk a set of tuples, as in {(i, j) in ARCS}, or a narrower range.");
        }
    }

    void spend(double count, Place place) {
        expectSteps(count, place);
        steps += count;
        if (steps > nextHeapCheck) {
            nextHeapCheck = steps + STEPS_BETWEEN_HEAP_CHECKS;
            Heap.require((long) (count * BYTES_PER_PRODUCT), place, "This model");
        }
    }
}
