package dev.saddleback.cli.internal.files;

import dev.saddleback.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes sure, before any work is done, that each output can be written and harms no other file of the command. */
public final class Outputs {
    private final List<Path> inputs = new ArrayList<>();
    private final Map<Path, String> claimed = new HashMap<>();

    @SafeVarargs
    public Outputs(Collection<Path>... inputs) {
        for (Collection<Path> files : inputs) {
            this.inputs.addAll(files);
        }
    }

    public static void createFolder(String option, Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw refusal(option, folder, "cannot be made: " + OutputPaths.reason(e));
        }
    }

    /** Refuses a path that will not do. An option that was not given passes. */
    public void claim(String option, @Nullable Path path) {
        if (path == null || OutputPaths.isStream(path)) {
            return;
        }
        if (Files.isDirectory(path)) {
            throw refusal(option, path, "is a folder, not a file");
        }
        try {
            if (Files.exists(path)) {
                refuseToReplace(option, path);
            }
            String other = claimed.putIfAbsent(OutputPaths.real(path), option);
            if (other != null) {
                throw refusal(option, path, "is also the file of " + other);
            }
            AtomicFile.open(path).close();
        } catch (IOException e) {
            throw refusal(option, path, "cannot be written: " + OutputPaths.reason(e));
        } catch (UncheckedIOException e) {
            throw refusal(
                    option, path, "cannot be written: " + OutputPaths.reason(Objects.requireNonNull(e.getCause())));
        }
    }

    private void refuseToReplace(String option, Path path) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(input) && Files.isSameFile(input, path)) {
                throw refusal(option, path, "would overwrite the input " + input);
            }
        }
        if (!Files.isWritable(path)) {
            throw refusal(option, path, "is read-only");
        }
    }

    private static InvalidInputException refusal(String option, Path path, String cause) {
        return new InvalidInputException(option + " " + path + " " + cause + ". Give another path.");
    }
}
