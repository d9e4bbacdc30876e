package dev.saddleback.cli.internal.report;

import dev.saddleback.Exposure;
import dev.saddleback.Outcomes;
import dev.saddleback.cli.internal.plots.Plot;
import dev.saddleback.cli.internal.report.Convergence.Point;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The plots of the report. */
final class ReportPlots {
    private static final int BINS = 40;
    private static final double TAIL = 0.001;

    /** Outcomes within this share of their range of the tail's edge are on it. */
    private static final double EDGE = 1e-4;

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
    static Plot distribution(Outcomes outcomes, double mean, Optional<Exposure> exposure) {
        double low = outcomes.quantile(TAIL);
        double high = outcomes.quantile(1 - TAIL);
        double margin = Math.max((high - low) / (2 * BINS), 1e-4 * Math.max(Math.abs(high), 1e-6));
        double[] edges = new double[BINS + 1];
        Arrays.setAll(edges, i -> low - margin + (high - low + 2 * margin) * i / BINS);
        double[] below = new double[BINS + 1];
        Arrays.setAll(below, i -> i == 0 ? 0 : i == BINS ? 1 : outcomes.probabilityBelow(edges[i]));
        double[] heights = new double[BINS];
        Arrays.setAll(heights, i -> 100 * (below[i + 1] - below[i]));

        Plot plot = new Plot("", "objective of a scenario, both stages", "probability, %").plainX();
        plot.bars(0, edges, heights);
        exposure.ifPresent(risk -> plot.bars(2, edges, inTail(risk, outcomes, below)));
        plot.line(1, new double[] {mean, mean}, new double[] {
            0, Arrays.stream(heights).max().orElseThrow()
        });
        return plot;
    }

    /** The part of each bar that lies in the tail. Scenarios at the tail's very edge belong to it. */
    private static double[] inTail(Exposure risk, Outcomes outcomes, double[] below) {
        double spread = outcomes.quantile(1) - outcomes.quantile(0);
        double edge = outcomes.probabilityBelow(
                risk.tail() + (risk.highIsBad() ? -EDGE : EDGE) * (spread + EDGE * Math.abs(risk.tail())));
        double[] heights = new double[BINS];
        Arrays.setAll(
                heights,
                i -> 100
                        * Math.max(
                                0,
                                risk.highIsBad()
                                        ? below[i + 1] - Math.max(edge, below[i])
                                        : Math.min(edge, below[i + 1]) - below[i]));
        return heights;
    }
}
