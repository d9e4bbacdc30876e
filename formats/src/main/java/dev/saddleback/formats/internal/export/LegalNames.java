package dev.saddleback.formats.internal.export;

import dev.saddleback.internal.model.Stage;
import java.text.Normalizer;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Gives variables and rows names that every reader of MPS takes, and that differ in more than their letter case. */
final class LegalNames {
    static final String OBJECTIVE = "objective";

    /** Before a scenario's number. No legal name has it, so a name with it is unique too. */
    static final String SCENARIO_MARK = "@";

    /** Readers take 255 characters, and this leaves room for the suffixes. */
    private static final int LONGEST = 200;

    /** What a reader may take for a keyword or a number. */
    private static final List<String> RESERVED = List.of((OBJECTIVE
                    + " name objsense objname min max minimize maximize rows columns rhs ranges bounds bnd rng marker endata quadobj qmatrix qsection qcmatrix csection sos sets indicators delayedrows modelcuts usercuts lazycons gencons pwlobj pwlnam pwlcon time stoch periods scenarios indep blocks root sc bl lo up fx fr mi pl bv li ui inf infinity nan")
            .split(" ", -1));

    private final Set<String> columns = new HashSet<>(RESERVED);
    private final Set<String> rows = new HashSet<>(RESERVED);

    /** The stage with names that no earlier one has. Its formulas stay the same objects. */
    Stage of(Stage stage) {
        return new Stage(
                stage.variables().stream()
                        .map(variable -> variable.named(unique(variable.name(), columns)))
                        .toList(),
                stage.rows().stream()
                        .map(row -> row.named(unique(row.name(), rows)))
                        .toList(),
                stage.objective());
    }

    /** {@code flow[Köln,2]} becomes {@code flow_Koln_2}. */
    static String plain(String name) {
        String text = Normalizer.normalize(name, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9.]+", "_")
                .replaceAll("^_|_$", "");
        String begun = !text.isEmpty() && Character.isLetter(text.charAt(0)) ? text : "n" + text;
        return begun.substring(0, Math.min(LONGEST, begun.length()));
    }

    /** The count of the names so far tells those apart that would be the same. */
    private static String unique(String name, Set<String> taken) {
        String legal = plain(name);
        while (!taken.add(legal.toLowerCase(Locale.ROOT))) {
            legal += "_" + (taken.size() - RESERVED.size() + 1);
        }
        return legal;
    }
}
