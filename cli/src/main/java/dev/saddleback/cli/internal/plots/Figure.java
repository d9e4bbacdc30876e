package dev.saddleback.cli.internal.plots;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;
import javax.imageio.ImageIO;

/** Plots on a grid. They are made only when it is drawn, so that a machine without fonts loses nothing else. */
public record Figure(int columns, Supplier<List<Plot>> plots) {
    /** Pixels to a point, for dense screens. */
    private static final int SCALE = 2;

    /**
     * Draws the figure.
     *
     * @throws UncheckedIOException if this Java cannot draw text
     */
    public byte[] png() {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            ImageIO.setUseCache(false);
            ImageIO.write(draw(plots.get()), "png", bytes);
            return bytes.toByteArray();
        } catch (IOException | LinkageError | InternalError | RuntimeException e) {
            throw new UncheckedIOException(
                    "Cannot draw the plots (" + e + "). They need a Java with its desktop libraries, and a font: "
                            + "on Debian, install default-jre and fonts-dejavu-core.",
                    new IOException(e));
        }
    }

    private BufferedImage draw(List<Plot> all) {
        int rows = (all.size() + columns - 1) / columns;
        BufferedImage image =
                new BufferedImage(SCALE * Plot.WIDTH * columns, SCALE * Plot.HEIGHT * rows, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < all.size(); i++) {
            Graphics2D canvas = image.createGraphics();
            canvas.scale(SCALE, SCALE);
            canvas.translate(i % columns * Plot.WIDTH, i / columns * Plot.HEIGHT);
            canvas.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            all.get(i).paint(canvas);
            canvas.dispose();
        }
        return image;
    }
}
