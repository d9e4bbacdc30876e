package dev.saddleback.cli.internal.commands;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The library's messages name a remedy as a Java method. This words it as the option that does the same. */
public final class Flags {
    private static final List<Map<String, String>> TWINS = List.of(
            Commands.TWINS,
            EngineOptions.TWINS,
            EvaluateCommand.TWINS,
            JobOptions.TWINS,
            MethodOptions.TWINS,
            NetworkOptions.TWINS,
            ProblemOptions.TWINS,
            SolveCommand.TWINS);

    private Flags() {}

    /** The text, which may be JSON, with flags in the place of methods. */
    public static String translate(String text) {
        List<Map.Entry<String, String>> named = new ArrayList<>();
        for (Map<String, String> twins : TWINS) {
            for (Map.Entry<String, String> twin : twins.entrySet()) {
                if (text.contains(twin.getKey())) {
                    named.add(twin);
                }
            }
        }
        if (named.isEmpty()) {
            return text;
        }
        // The longest first, so that a call with its argument wins over the bare method.
        named.sort(Comparator.comparingInt(twin -> -twin.getKey().length()));
        String worded = text;
        for (Map.Entry<String, String> twin : named) {
            // Only as a word of its own: a member or a file of the same spelling is the user's.
            worded = worded.replaceAll(
                    "(?<![^\\s(\"])" + Pattern.quote(twin.getKey()) + "(?![\\w\\]]|\\.\\w)",
                    Matcher.quoteReplacement(twin.getValue()));
        }
        return worded;
    }
}
