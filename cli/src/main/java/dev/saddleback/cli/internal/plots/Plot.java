package dev.saddleback.cli.internal.plots;

import dev.saddleback.cli.internal.terminal.Notation;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One pair of axes, in the project's style. Colours are places in the palette. */
public final class Plot {
    private static final int WIDTH = 520;
    private static final int HEIGHT = 320;
    /** Pixels to a point, for dense screens. */
    private static final int SCALE = 2;

    /** Okabe and Ito's palette, which readers with any kind of colour blindness can tell apart. */
    private static final int[] PALETTE = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00};

    private static final Color INK = new Color(0x1f2933);
    private static final Color GRID = new Color(0xe4e7eb);

    private final XYChart chart = new XYChart(WIDTH, HEIGHT);
    private final Set<String> labels = new HashSet<>();
    private DoubleUnaryOperator height = DoubleUnaryOperator.identity();
    private int count;

    /** An empty title takes no room. */
    public Plot(String title, String xTitle, String yTitle) {
        chart.setTitle(title);
        chart.setXAxisTitle(xTitle);
        chart.setYAxisTitle(yTitle);
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
        XYStyler style = chart.getStyler();
        style.setAxisTitleFont(font)
                .setAxisTickLabelsFont(font.deriveFont(11f))
                .setAxisTickLabelsColor(INK)
                .setAxisTicksLineVisible(false)
                .setAxisTicksMarksVisible(false)
                .setPlotTicksMarksVisible(false)
                .setPlotGridLinesColor(GRID)
                .setPlotGridLinesStroke(new BasicStroke(1))
                .setXAxisTickMarkSpacingHint(70)
                .setYAxisTickLabelsFormattingFunction(tick -> Notation.rounded(tick, 6));
        style.setLocale(Locale.ROOT)
                .setChartBackgroundColor(Color.WHITE)
                .setChartFontColor(INK)
                .setChartTitleFont(font.deriveFont(Font.BOLD, 13f))
                .setChartTitleVisible(!title.isEmpty())
                .setPlotBorderColor(GRID)
                .setLegendVisible(false)
                .setLegendFont(font.deriveFont(11f))
                .setLegendBorderColor(Color.WHITE)
                .setLegendPadding(4)
                .setLegendSeriesLineLength(14)
                .setLegendPosition(Styler.LegendPosition.OutsideS)
                .setLegendLayout(Styler.LegendLayout.Horizontal)
                .setMarkerSize(5);
    }

    /** Writes the values along x in full, where XChart would use an exponent. */
    public Plot plainX() {
        chart.getStyler()
                .setXAxisTickLabelsFormattingFunction(value -> Notation.rounded((float) value.doubleValue(), 7));
        return this;
    }

    public Plot logarithmicX() {
        chart.getStyler().setXAxisLogarithmic(true).setXAxisDecimalPattern("0");
        return this;
    }

    /**
     * For the series that follow; a value below the floor is drawn at it. XChart's own logarithmic axis has nine lines
     * to a decade, which are a blur over the range of a residual.
     */
    public Plot logarithmicY(double floor) {
        height = value -> Math.log10(Math.max(value, floor));
        chart.getStyler().setYAxisTickLabelsFormattingFunction(Plot::power);
        return this;
    }

    /** The x axis counts from 0 to just past this. XChart crowds the ticks of an axis of whole numbers alone. */
    public Plot upTo(double x) {
        chart.getStyler().setXAxisMin(0.0).setXAxisMax(Math.max(x, 5) + 0.5);
        return this;
    }

    /** A line with an entry in the legend, which it shares with those of the same label. */
    public void labelledLine(String label, int colour, double[] x, double[] y) {
        chart.getStyler().setLegendVisible(true);
        add(colour, x, y).setMarker(SeriesMarkers.NONE).setLabel(label).setShowInLegend(labels.add(label));
    }

    /** A line with its points marked, unless they are too many to tell apart. */
    public void line(int colour, double[] x, double[] y) {
        add(colour, x, y).setMarker(x.length <= 60 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
    }

    public void dots(int colour, double[] x, double[] y) {
        add(colour, x, y)
                .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
                .setMarker(SeriesMarkers.CIRCLE)
                .setMarkerColor(translucent(colour));
    }

    /** A histogram. There is one more edge than there are heights. */
    public void bars(int colour, double[] edges, double[] heights) {
        double[] x = new double[2 * edges.length];
        double[] y = new double[x.length];
        Arrays.setAll(x, i -> edges[i / 2]);
        Arrays.setAll(y, i -> i == 0 || i == y.length - 1 ? 0 : heights[(i - 1) / 2]);
        add(colour, x, y)
                .setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
                .setMarker(SeriesMarkers.NONE)
                .setFillColor(translucent(colour));
    }

    static byte[] png(List<Plot> plots, int columns) throws IOException {
        int rows = (plots.size() + columns - 1) / columns;
        BufferedImage image =
                new BufferedImage(SCALE * WIDTH * columns, SCALE * HEIGHT * rows, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < plots.size(); i++) {
            Graphics2D canvas = image.createGraphics();
            canvas.scale(SCALE, SCALE);
            canvas.translate(i % columns * WIDTH, i / columns * HEIGHT);
            canvas.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            plots.get(i).chart.paint(canvas, WIDTH, HEIGHT);
            canvas.dispose();
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageIO.setUseCache(false);
        ImageIO.write(image, "png", bytes);
        return bytes.toByteArray();
    }

    private XYSeries add(int colour, double[] x, double[] y) {
        XYSeries series = chart.addSeries(
                String.valueOf(count++), x, Arrays.stream(y).map(height).toArray());
        Color ink = new Color(PALETTE[colour % PALETTE.length]);
        series.setMarkerColor(ink)
                .setLineColor(ink)
                .setLineStyle(new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        return series;
    }

    private static String power(double exponent) {
        return exponent == Math.rint(exponent) ? "1e" + (int) exponent : Notation.rounded(Math.pow(10, exponent), 3);
    }

    private static Color translucent(int colour) {
        return new Color(0x60 << 24 | PALETTE[colour % PALETTE.length], true);
    }
}
