package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Numbers names in the order they come, and finds them in the text without copying them out. */
final class Names {
    private final List<char[]> names = new ArrayList<>();

    /** Open addressing; a slot holds a name's number plus 1. */
    private int[] slots = new int[64];

    int size() {
        return names.size();
    }

    String get(int number) {
        return Words.printable(new String(names.get(number)));
    }

    List<String> all() {
        return IntStream.range(0, size()).mapToObj(this::get).toList();
    }

    /** The name's number, or -1. */
    int find(char[] text, int from, int to) {
        return slots[slot(text, from, to)] - 1;
    }

    int find(String name) {
        return find(name.toCharArray(), 0, name.length());
    }

    /** The name's number, which is new if the name is. */
    int add(char[] text, int from, int to) {
        int slot = slot(text, from, to);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        names.add(Arrays.copyOfRange(text, from, to));
        slots[slot] = names.size();
        if (2 * names.size() > slots.length) {
            slots = new int[4 * slots.length];
            for (int number = 0; number < names.size(); number++) {
                char[] name = names.get(number);
                slots[slot(name, 0, name.length)] = number + 1;
            }
        }
        return names.size() - 1;
    }

    private int slot(char[] text, int from, int to) {
        int hash = 0;
        for (int k = from; k < to; k++) {
            hash = (hash + text[k]) * 0x9E3779B1;
        }
        int mask = slots.length - 1;
        int slot = (hash ^ (hash >>> 16)) & mask;
        while (slots[slot] != 0 && !same(names.get(slots[slot] - 1), text, from, to)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private static boolean same(char[] name, char[] text, int from, int to) {
        if (name.length != to - from) {
            return false;
        }
        for (int k = 0; k < name.length; k++) {
            if (name[k] != text[from + k]) {
                return false;
            }
        }
        return true;
    }
}
