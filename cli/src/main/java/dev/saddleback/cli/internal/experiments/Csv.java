package dev.saddleback.cli.internal.experiments;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A table of numbers and fixed words, none of which needs quotes. */
final class Csv {
    private final StringBuilder text = new StringBuilder();

    void add(Object... cells) {
        text.append(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(",", "", "\n")));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
