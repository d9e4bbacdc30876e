package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.text.Decoding;
import dev.saddleback.formats.internal.text.Place;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The files of a problem, which differ only in their endings.
 *
 * @param all the core, time and stoch files; or an MPS file alone, which is a problem of one stage
 */
public record SmpsFiles(List<Path> all) {
    private static final List<String> CORE = List.of(".cor", ".core", ".mps");
    private static final List<String> TIME = List.of(".tim", ".time");
    private static final List<String> STOCH = List.of(".sto", ".stoch", ".stoc");
    private static final String GZIP = ".gz";

    /** The files that go with a core file; empty if the name is not that of an SMPS file. */
    public static Optional<SmpsFiles> beside(Path file) {
        String name = String.valueOf(file.getFileName());
        if (stem(name, TIME).isPresent() || stem(name, STOCH).isPresent()) {
            throw Place.of(file)
                    .error("This is a time or stoch file. Name the core file, which ends in .cor or .core.");
        }
        Optional<String> stem = stem(name, CORE);
        if (stem.isEmpty()) {
            return Optional.empty();
        }
        if (!Files.exists(file)) {
            throw Decoding.unreadable(file, new NoSuchFileException(name));
        }
        List<String> neighbours = Decoding.neighbours(file);
        boolean alone = stem(name, List.of(".mps")).isPresent();
        for (String other : neighbours) {
            alone &= !stem(other, TIME).or(() -> stem(other, STOCH)).orElse("/").equalsIgnoreCase(stem.get());
        }
        return Optional.of(new SmpsFiles(
                alone
                        ? List.of(file)
                        : List.of(
                                file,
                                sibling(file, stem.get(), TIME, neighbours),
                                sibling(file, stem.get(), STOCH, neighbours))));
    }

    /** The name without one of these endings, in any letter case, and without .gz. */
    private static Optional<String> stem(String name, List<String> endings) {
        String plain = endsWith(name, GZIP) ? name.substring(0, name.length() - GZIP.length()) : name;
        for (String ending : endings) {
            if (endsWith(plain, ending)) {
                return Optional.of(plain.substring(0, plain.length() - ending.length()));
            }
        }
        return Optional.empty();
    }

    private static boolean endsWith(String name, String ending) {
        return name.regionMatches(true, name.length() - ending.length(), ending, 0, ending.length());
    }

    private static Path sibling(Path core, String stem, List<String> endings, List<String> neighbours) {
        List<String> exact = new ArrayList<>();
        List<String> anyCase = new ArrayList<>();
        for (String name : neighbours) {
            Optional<String> other = stem(name, endings);
            if (other.isPresent() && other.get().equalsIgnoreCase(stem)) {
                (other.get().equals(stem) ? exact : anyCase).add(name);
            }
        }
        List<String> found = exact.isEmpty() ? anyCase : exact;
        // A file beside its own compressed copy is no conflict.
        for (String name : List.copyOf(found)) {
            found.remove(name + GZIP);
        }
        if (found.size() != 1) {
            throw Place.of(core)
                    .error(
                            found.isEmpty()
                                    ? "There is no " + stem + endings.get(0) + " or " + stem + endings.get(1)
                                            + " beside this core file. SMPS needs a time and a stoch file of the same name."
                                    : "Both " + String.join(" and ", found) + " lie beside this core file. Keep one.");
        }
        return core.resolveSibling(found.get(0));
    }
}
