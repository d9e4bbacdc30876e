package dev.saddleback.cli.internal.plots;

import dev.saddleback.cli.internal.terminal.Numbers;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One pair of axes, in the project's style. Series that share a label share a colour and a line of the legend. */
public final class Plot {
    static final int WIDTH = 520;
    static final int HEIGHT = 340;

    /** Okabe and Ito's palette, which readers with any kind of colour blindness can tell apart. */
    private static final int[] PALETTE = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00};

    private static final Color INK = new Color(0x1f2933);
    private static final Color GRID = new Color(0xe4e7eb);

    private final XYChart chart = new XYChart(WIDTH, HEIGHT);
    private final Set<String> labels = new HashSet<>();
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
                .setXAxisTickLabelsFormattingFunction(tick -> Numbers.rounded(tick, 6))
                .setYAxisTickLabelsFormattingFunction(tick -> Numbers.rounded(tick, 6));
        style.setChartBackgroundColor(Color.WHITE)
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

    /** A residual as a logarithmic axis can show it: an exact 0 is drawn at the rounding error of a double. */
    public static double aboveZero(double residual) {
        return Math.max(residual, 1e-16);
    }

    public Plot logarithmicX() {
        chart.getStyler().setXAxisLogarithmic(true);
        return this;
    }

    public Plot logarithmicY() {
        chart.getStyler()
                .setYAxisLogarithmic(true)
                .setYAxisTickLabelsFormattingFunction(tick -> "1e" + Math.round(Math.log10(tick)));
        return this;
    }

    public void line(String label, int colour, double[] x, double[] y) {
        add(label, colour, x, y).setMarker(SeriesMarkers.NONE);
    }

    /** A line with its points marked, unless they are too many to tell apart. */
    public void markedLine(String label, int colour, double[] x, double[] y) {
        add(label, colour, x, y).setMarker(x.length <= 60 ? SeriesMarkers.CIRCLE : SeriesMarkers.NONE);
    }

    public void dots(String label, int colour, double[] x, double[] y) {
        add(label, colour, x, y)
                .setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter)
                .setMarker(SeriesMarkers.CIRCLE)
                .setMarkerColor(translucent(colour));
    }

    /** A histogram. There is one more edge than there are heights. */
    public void bars(String label, int colour, double[] edges, double[] heights) {
        double[] x = new double[2 * edges.length];
        double[] y = new double[x.length];
        Arrays.setAll(x, i -> edges[i / 2]);
        Arrays.setAll(y, i -> i == 0 || i == y.length - 1 ? 0 : heights[(i - 1) / 2]);
        add(label, colour, x, y)
                .setXYSeriesRenderStyle(XYSeriesRenderStyle.PolygonArea)
                .setMarker(SeriesMarkers.NONE)
                .setFillColor(translucent(colour));
    }

    void paint(Graphics2D canvas) {
        chart.getStyler().setLegendVisible(labels.size() > 1);
        chart.paint(canvas, WIDTH, HEIGHT);
    }

    private XYSeries add(String label, int colour, double[] x, double[] y) {
        XYSeries series = chart.addSeries(String.valueOf(count++), x, y);
        Color ink = new Color(PALETTE[colour % PALETTE.length]);
        series.setMarkerColor(ink)
                .setLineColor(ink)
                .setLineStyle(new BasicStroke(1.4f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND))
                .setLabel(label)
                .setShowInLegend(labels.add(label));
        return series;
    }

    private static Color translucent(int colour) {
        return new Color(0x60 << 24 | PALETTE[colour % PALETTE.length], true);
    }
}
