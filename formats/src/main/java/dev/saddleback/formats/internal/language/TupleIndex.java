package dev.saddleback.formats.internal.language;

import java.util.Arrays;

/** Numbers tuples of {@link MemberCodes} codes in the order of their arrival: a hash table with no object for an entry. */
final class TupleIndex {
    private static final int FIRST_CAPACITY = 4;

    private final int width;
    private long[] codes;

    /** Open addressing. The high half of a slot is the tuple's hash, and the low half its position plus 1. */
    private long[] slots = new long[2 * FIRST_CAPACITY];

    private int size;

    /** The position last used. Tuples are mostly asked for again or in their order, which spares the search. */
    private int latest;

    TupleIndex(int width) {
        this.width = width;
        codes = new long[width * FIRST_CAPACITY];
    }

    int size() {
        return size;
    }

    long[] key(int position) {
        return Arrays.copyOfRange(codes, position * width, (position + 1) * width);
    }

    /** The position of the tuple that starts at {@code from} in the key, or -1. */
    int find(long[] key, int from) {
        for (int guess = latest; guess <= latest + 1 && guess < size; guess++) {
            if (holds(guess, key, from)) {
                latest = guess;
                return guess;
            }
        }
        int position = (int) slots[slot(key, from, hash(key, from))] - 1;
        latest = position < 0 ? latest : position;
        return position;
    }

    /** Says which tuple is likely to be asked for next. */
    void expect(int position) {
        latest = position;
    }

    /** The tuple's position, which is the former size if it is new. */
    int add(long[] key) {
        int hash = hash(key, 0);
        int slot = slot(key, 0, hash);
        if (slots[slot] != 0) {
            return (int) slots[slot] - 1;
        }
        if ((size + 1) * width > codes.length) {
            codes = Arrays.copyOf(codes, 2 * codes.length);
        }
        System.arraycopy(key, 0, codes, size * width, width);
        slots[slot] = (long) hash << Integer.SIZE | ++size;
        if (2 * size > slots.length) {
            grow();
        }
        return size - 1;
    }

    private int slot(long[] key, int from, int hash) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (slots[slot] != 0
                && !((int) (slots[slot] >>> Integer.SIZE) == hash && holds((int) slots[slot] - 1, key, from))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean holds(int position, long[] key, int from) {
        for (int k = 0; k < width; k++) {
            if (codes[position * width + k] != key[from + k]) {
                return false;
            }
        }
        return true;
    }

    private int hash(long[] key, int from) {
        long hash = 0;
        for (int k = 0; k < width; k++) {
            hash ^= key[from + k];
            hash = (hash ^ hash >>> 32) * 0x9E3779B97F4A7C15L;
            hash = (hash ^ hash >>> 29) * 0xBF58476D1CE4E5B9L;
        }
        return (int) (hash >>> 32);
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        int mask = slots.length - 1;
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> Integer.SIZE) & mask;
                while (slots[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                slots[slot] = entry;
            }
        }
    }
}
