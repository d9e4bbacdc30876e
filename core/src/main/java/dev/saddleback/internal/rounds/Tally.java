package dev.saddleback.internal.rounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A shard's answer. Its size does not depend on the number of scenarios, except for {@link #data()}. */
public final class Tally {
    private static final int MOST_NOTES = 10;

    /** Something about one scenario, counted from 0. A tally keeps the ten of the highest rank. */
    public record Note(double rank, int scenario, String text) {}

    private double[] sums;
    private double[] maxima;
    private final List<Note> notes;
    private final List<double[]> data;

    public Tally() {
        this(new double[0], new double[0], List.of(), List.of());
    }

    public Tally(double[] sums, double[] maxima, List<Note> notes, List<double[]> data) {
        this.sums = sums;
        this.maxima = maxima;
        this.notes = new ArrayList<>(notes);
        this.data = new ArrayList<>(data);
    }

    /** The sums to add to, grown with zeros to at least this many. */
    public double[] sums(int size) {
        if (sums.length < size) {
            sums = Arrays.copyOf(sums, size);
        }
        return sums;
    }

    public double[] sums() {
        return sums;
    }

    /** The maxima to raise, grown with minus infinity to at least this many. */
    public double[] maxima(int size) {
        int old = maxima.length;
        if (old < size) {
            maxima = Arrays.copyOf(maxima, size);
            Arrays.fill(maxima, old, size, Double.NEGATIVE_INFINITY);
        }
        return maxima;
    }

    public double[] maxima() {
        return maxima;
    }

    /** Raises one maximum. A NaN stays. */
    public void raise(int position, double value) {
        double[] all = maxima(position + 1);
        all[position] = Math.max(all[position], value);
    }

    /** Highest rank first. */
    public List<Note> notes() {
        return notes;
    }

    /** Whether a note of this rank would be kept. */
    public boolean wants(double rank) {
        return notes.size() < MOST_NOTES || rank > notes.get(MOST_NOTES - 1).rank();
    }

    public void note(double rank, int scenario, String text) {
        if (wants(rank)) {
            int position = notes.size();
            while (position > 0 && notes.get(position - 1).rank() < rank) {
                position--;
            }
            notes.add(position, new Note(rank, scenario, text));
            if (notes.size() > MOST_NOTES) {
                notes.remove(MOST_NOTES);
            }
        }
    }

    /** Per-scenario numbers, for {@link Session#askEach} alone. */
    public List<double[]> data() {
        return data;
    }

    /** Adds a later shard's tally to this one, and leaves the other as it is. */
    public void add(Tally other) {
        double[] total = sums(other.sums.length);
        for (int k = 0; k < other.sums.length; k++) {
            total[k] += other.sums[k];
        }
        for (int k = other.maxima.length - 1; k >= 0; k--) {
            raise(k, other.maxima[k]);
        }
        for (Note note : other.notes) {
            note(note.rank(), note.scenario(), note.text());
        }
    }
}
