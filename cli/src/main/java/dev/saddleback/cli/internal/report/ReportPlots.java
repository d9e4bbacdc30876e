package dev.saddleback.cli.internal.report;

import dev.saddleback.Outcomes;
import dev.saddleback.cli.internal.plots.Plot;
import dev.saddleback.cli.internal.report.Convergence.Point;
import java.util.Arrays;
import java.util.List;

/** The plots of the report. */
final class ReportPlots {
    private static final int BINS = 40;
    private static final double TAIL = 0.001;

    private ReportPlots() {}

    static Plot residual(List<Point> points) {
        Plot plot = new Plot("", "iteration", "residual").logarithmicY(1e-16).upTo((double)
                points.get(points.size() - 1).iteration());
        plot.line(
                0,
                points.stream().mapToDouble(Point::iteration).toArray(),
                points.stream().mapToDouble(Point::residual).toArray());
        return plot;
    }

    /** A histogram. The outermost bars hold the far tails too, which would otherwise squeeze the rest. */
    static Plot distribution(Outcomes outcomes, double mean) {
        double low = outcomes.quantile(TAIL);
        double high = outcomes.quantile(1 - TAIL);
        double margin = Math.max((high - low) / (2 * BINS), 1e-4 * Math.max(Math.abs(high), 1e-6));
        double[] edges = new double[BINS + 1];
        Arrays.setAll(edges, i -> low - margin + (high - low + 2 * margin) * i / BINS);
        double[] below = new double[BINS + 1];
        Arrays.setAll(below, i -> i == 0 ? 0 : i == BINS ? 1 : outcomes.probabilityBelow(edges[i]));
        double[] heights = new double[BINS];
        Arrays.setAll(heights, i -> 100 * (below[i + 1] - below[i]));

        Plot plot = new Plot("", "objective of a scenario, both stages", "probability, %");
        plot.bars(0, edges, heights);
        plot.line(1, new double[] {mean, mean}, new double[] {
            0, Arrays.stream(heights).max().orElseThrow()
        });
        return plot;
    }
}
