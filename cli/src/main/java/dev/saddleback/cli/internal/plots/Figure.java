package dev.saddleback.cli.internal.plots;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;

/** Plots on a grid. AWT is first touched when it is drawn, so that a Java that cannot draw loses nothing else. */
public record Figure(int columns, Supplier<List<Plot>> plots) {
    /**
     * Draws the figure.
     *
     * @throws UncheckedIOException if this Java cannot
     */
    public byte[] png() {
        try {
            return Plot.png(plots.get(), columns);
        } catch (IOException | LinkageError | InternalError | RuntimeException e) {
            throw new UncheckedIOException(
                    "Cannot draw the plots (" + e + "). They need a Java with its desktop libraries, and a font: "
                            + "on Debian, install default-jre and fonts-dejavu-core.",
                    new IOException(e));
        }
    }
}
