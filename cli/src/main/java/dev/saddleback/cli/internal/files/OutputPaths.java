package dev.saddleback.cli.internal.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** What a path leads to, and why it cannot be written. */
final class OutputPaths {
    private OutputPaths() {}

    /** Whether this is a pipe, a device or an open descriptor, which must be written to and never replaced. */
    static boolean isStream(Path path) {
        return Files.exists(path)
                && !Files.isDirectory(path)
                && (!Files.isRegularFile(path) || path.toString().matches("/dev/(std(out|err)|fd/\\d+)"));
    }

    /** The path without links. Its folder must exist; the file need not. */
    static Path real(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        Path folder = absolute.getParent();
        return folder == null || Files.exists(absolute)
                ? absolute.toRealPath()
                : folder.toRealPath().resolve(absolute.getFileName());
    }

    static UncheckedIOException cannotWrite(Path path, IOException cause) {
        return new UncheckedIOException("Cannot write " + path + ": " + reason(cause) + ".", cause);
    }

    static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "its folder does not exist";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission is denied";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "a file is in the way";
        }
        return failure instanceof FileSystemException known && known.getReason() != null
                ? known.getReason()
                : String.valueOf(failure.getMessage());
    }
}
