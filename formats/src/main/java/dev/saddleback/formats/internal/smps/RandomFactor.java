package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers that vary together over finitely many outcomes: one INDEP entry, one block, or all the SCENARIOS. */
final class RandomFactor {
    /** The parent of an outcome that starts from the core's values. */
    static final int CORE = -1;

    /** One number, with its value in each outcome. */
    static final class Entry {
        final long position;
        final double base;
        final Place place;
        final RandomFactor factor;
        private double[] values;

        private Entry(long position, double base, Place place, RandomFactor factor) {
            this.position = position;
            this.base = base;
            this.place = place;
            this.factor = factor;
            this.values = new double[factor.probabilities.length];
            Arrays.fill(values, base);
        }

        /** Sets the value in the latest outcome. */
        void set(double value) {
            values[factor.size - 1] = value;
        }

        /** Valid after {@link RandomFactor#finish}; not a copy. */
        double[] values() {
            return values;
        }

        boolean varies() {
            for (double value : values) {
                if (value != values[0]) {
                    return true;
                }
            }
            return false;
        }
    }

    final String name;
    final Place place;
    private final List<Entry> entries = new ArrayList<>();
    private double[] probabilities = new double[4];
    private int size;

    RandomFactor(String name, Place place) {
        this.name = name;
        this.place = place;
    }

    int size() {
        return size;
    }

    List<Entry> entries() {
        return entries;
    }

    /** Valid after {@link #finish}; not a copy. */
    double[] probabilities() {
        return probabilities;
    }

    /** Adds an outcome that inherits every value from an earlier one, or from the {@link #CORE}. */
    void addOutcome(double probability, int parent) {
        if (size == probabilities.length) {
            Heap.require(Double.BYTES * (entries.size() + 3L) * size, place, "The stoch file");
            resize(2 * size);
        }
        for (int k = 0; k < entries.size(); k++) {
            Entry entry = entries.get(k);
            entry.values[size] = parent == CORE ? entry.base : entry.values[parent];
        }
        probabilities[size++] = probability;
    }

    /** Adds a number, which has its core value in all outcomes so far. */
    Entry addEntry(long position, double base, Place where) {
        Heap.require((long) Double.BYTES * probabilities.length, where, "The stoch file");
        Entry entry = new Entry(position, base, where, this);
        entries.add(entry);
        return entry;
    }

    /** Of a column's FX, LO and UP entries, keeps the first if it is fixed in every outcome, and else the other two. */
    void settle(Entry fixed, Entry lower, Entry upper) {
        if (Arrays.equals(lower.values, upper.values)) {
            fixed.values = lower.values;
            entries.removeAll(List.of(lower, upper));
        } else {
            entries.remove(fixed);
        }
    }

    /** Gives the sum of the probabilities. */
    double finish() {
        resize(size);
        double total = 0;
        for (double probability : probabilities) {
            total += probability;
        }
        return total;
    }

    private void resize(int capacity) {
        probabilities = Arrays.copyOf(probabilities, capacity);
        for (Entry entry : entries) {
            entry.values = Arrays.copyOf(entry.values, capacity);
        }
    }
}
