package dev.saddleback.formats.internal.export;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.TwoStage;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The files that an export consists of, and what belongs in each. */
public final class ExportFiles {
    private interface Content {
        void write(Appendable out) throws IOException;
    }

    private final Map<Path, Content> files = new LinkedHashMap<>();

    private ExportFiles() {}

    /** Those of the format that the file's ending names. Nothing is written yet. */
    public static ExportFiles of(Problem problem, Settings settings, Path file) {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.');
        String ending = dot <= 0 ? "" : name.substring(dot).toLowerCase(Locale.ROOT);
        if (!List.of(".mps", ".cor", ".core").contains(ending)) {
            throw new InvalidInputException(
                    file + " names no format. End it in .mps for the extensive form, or in .cor for SMPS.");
        }
        String stem = name.substring(0, dot);
        boolean extensive = ending.equals(".mps");
        Exportable source = Heap.guard(
                Place.of(file), () -> new Exportable(TwoStage.of(problem), settings.redraw(), stem, extensive));
        ExportFiles export = new ExportFiles();
        export.files.put(file, source::writeMatrix);
        if (!extensive) {
            export.files.put(file.resolveSibling(stem + ".tim"), source::writeTime);
            export.files.put(file.resolveSibling(stem + ".sto"), source::writeStoch);
        }
        export.files.put(file.resolveSibling(name + ".names.csv"), source::writeNames);
        return export;
    }

    /** The file that was named, for SMPS its time and stoch files, and last the table of names. */
    public List<Path> files() {
        return List.copyOf(files.keySet());
    }

    /** Writes them all, in the place of any that exist. */
    public void write() throws IOException {
        for (Path file : files.keySet()) {
            try (Writer out = Files.newBufferedWriter(file)) {
                write(file, out);
            }
        }
    }

    /** Writes what belongs in one of the {@link #files()} somewhere else. */
    public void write(Path file, Appendable out) throws IOException {
        Objects.requireNonNull(files.get(file)).write(out);
    }
}
