package dev.saddleback.cli.internal.commands;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Guesses at a misspelt or shortened word of the command line. */
public final class Suggestions {
    private Suggestions() {}

    /** {@code " Did you mean --scenarios?"}, or an empty string if nothing is near. */
    public static String forWord(String given, Collection<String> known) {
        String word = bare(given);
        DamerauLevenshteinDistance distance = new DamerauLevenshteinDistance(null);
        int allowed = Math.max(1, word.length() / 3);
        return known.stream()
                .filter(name -> bare(name).length() > 1)
                .filter(name -> distance.apply(word, bare(name)) <= allowed
                        || (word.length() > 2 && bare(name).contains(word)))
                .min(Comparator.comparing(name -> distance.apply(word, bare(name))))
                .map(name -> " Did you mean " + name + "?")
                .orElse("");
    }

    private static String bare(String word) {
        return word.replaceFirst("^-+", "").toLowerCase(Locale.ROOT);
    }
}
