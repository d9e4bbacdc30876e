package dev.saddleback.formats;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.formats.internal.Definition;
import dev.saddleback.formats.internal.export.ExportFiles;
import dev.saddleback.formats.internal.language.ModelFile;
import dev.saddleback.formats.internal.smps.SmpsFiles;
import dev.saddleback.formats.internal.smps.SmpsModel;
import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads models, and writes them for other solvers. Bad input gives an {@link InvalidInputException} that points at the place. */
public final class Models {
    private Models() {}

    /** Reads a model file, or an SMPS core file ({@code .cor}, {@code .core}, {@code .mps}) with those beside it. */
    public static Model read(Path file) {
        long began = System.nanoTime();
        Optional<SmpsFiles> smps = SmpsFiles.beside(file);
        if (smps.isPresent()) {
            return new Model(
                    Heap.guard(Place.of(file), () -> new SmpsModel(smps.get())),
                    smps.get().all(),
                    System.nanoTime() - began);
        }
        ModelFile model = Heap.guard(Place.of(file), () -> new ModelFile(Source.read(file), file));
        return new Model(
                model, Stream.concat(Stream.of(file), model.files().stream()).toList(), System.nanoTime() - began);
    }

    /**
     * Reads the text of a model file.
     *
     * @param name stands for the file in messages
     */
    public static Model parse(String text, String name) {
        long began = System.nanoTime();
        Definition definition = Heap.guard(Place.NOWHERE, () -> new ModelFile(Source.of(name, text), null));
        return new Model(definition, List.of(), System.nanoTime() - began);
    }

    /**
     * Writes a problem of one player for other solvers: the extensive form to a file that ends in {@code .mps}, or three
     * SMPS files for one that ends in {@code .cor} or {@code .core}. It has the scenarios that a solve with these
     * settings has. Files that exist are replaced.
     *
     * @return the file that was named, for SMPS its time and stoch files, and last a table that maps the names back
     * @throws InvalidInputException if the format cannot state the problem
     * @throws UncheckedIOException if a file cannot be written
     */
    public static List<Path> export(Problem problem, Settings settings, Path file) {
        ExportFiles export = ExportFiles.of(problem, settings, file);
        try {
            export.write();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return export.files();
    }
}
