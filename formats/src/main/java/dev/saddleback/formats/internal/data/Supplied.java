package dev.saddleback.formats.internal.data;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What has been read for a model so far.
 *
 * @param nanos the time that reading took
 */
public record Supplied(List<Given> given, List<Path> files, List<String> notes, long nanos) {
    /** This, and then the other. */
    public Supplied and(Supplied more) {
        return new Supplied(
                joined(given, more.given), joined(files, more.files), joined(notes, more.notes), nanos + more.nanos);
    }

    private static <T> List<T> joined(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
