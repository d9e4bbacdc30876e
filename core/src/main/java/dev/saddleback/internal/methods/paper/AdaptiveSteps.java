package dev.saddleback.internal.methods.paper;

import dev.saddleback.Settings;
import dev.saddleback.internal.first.Matrices;
import dev.saddleback.internal.first.Side;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Player;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Step sizes from the curvature at every tenth point, unless the user fixed them. A step that meets much more curvature
 * than expected is taken back, and a run that circles gets a shorter step in x1.
 */
final class AdaptiveSteps implements Steps {
    /** Scenarios are solved to this share of the first stage's residual. */
    private static final double ACCURACY = 1e-2;

    /** A squared move below this share of the squared point is rounding. */
    private static final double STILL = 1e-24;

    private static final int WINDOW = 30;

    private final Game game;
    private final Settings settings;
    /** Eigenvalues cost the cube of the first stage's size, so a large one gets them more seldom. */
    private final int period;

    private double x = Double.POSITIVE_INFINITY;
    private double y = Double.POSITIVE_INFINITY;
    private double caution = 1;
    private double accuracy;
    private int count;
    private int refusals;
    private double bestResidual;
    private double bestBefore = Double.POSITIVE_INFINITY;
    private double path;
    private double[] anchor;
    private double @Nullable [] rayOrigin;

    AdaptiveSteps(Game game, Settings settings, Point start) {
        this.game = game;
        this.settings = settings;
        period = Math.max(10, start.at().length);
        accuracy = ACCURACY * start.residual();
        bestResidual = start.residual();
        anchor = start.at();
        fit(start);
    }

    @Override
    public double x() {
        return settings.stepX().orElse(x);
    }

    @Override
    public double y() {
        return settings.stepY().orElse(y);
    }

    @Override
    public double accuracy() {
        return accuracy;
    }

    @Override
    public boolean wantsHessian() {
        return adapts() && (refusals > 0 || count % period == period - 1);
    }

    @Override
    public boolean accept(Point from, Point to) {
        boolean fresh = wantsHessian();
        if (!to.isFinite() || (isFree() && overshoots(from, to))) {
            if (!adapts() || ++refusals > 200) {
                throw Steps.diverged();
            }
            x /= 2;
            y /= 2;
            accuracy /= 10;
            return false;
        }
        if (isFree()) {
            game.checkBounded(to);
        }
        count++;
        // The error of a multiplier must stay small beside the step that it drives, in any units.
        accuracy = Math.min(0.9 * accuracy, ACCURACY * to.residual() * Math.min(1, Math.min(x(), y())));
        if (fresh && refusals == 0) {
            fit(to);
        }
        refusals = 0;
        watch(from, to);
        return true;
    }

    @Override
    public Optional<double[]> rayOrigin() {
        return Optional.ofNullable(rayOrigin);
    }

    private boolean adapts() {
        return settings.stepX().isEmpty() || settings.stepY().isEmpty();
    }

    private boolean isFree() {
        return settings.stepX().isEmpty() && settings.stepY().isEmpty();
    }

    /**
     * The max player steps by 1 / Lyy. The min player steps by the inverse curvature of the max over y1; and where that
     * max has to outrun negative curvature, more slowly than y1 converges.
     */
    private void fit(Point point) {
        int[] min = game.min.columns();
        int[] max = game.max.columns();
        SimpleMatrix concavity = Matrices.part(point.hessian(), max, max).negative();
        double[] own = Matrices.spectrum(Matrices.part(point.hessian(), min, min));
        double[] other = Matrices.spectrum(concavity);
        y = Math.min(4 * y, other[1] > 0 ? 1 / other[1] : 1);
        double reply = 0;
        if (min.length > 0 && max.length > 0 && other[0] > 0) {
            SimpleMatrix coupling = Matrices.part(point.hessian(), max, min);
            reply = Matrices.spectrum(
                    coupling.transpose().mult(concavity.invert().mult(coupling)))[1];
        }
        double curvature = Math.max(own[1], -own[0]) + 2 * reply;
        if (own[0] < 0 && reply > 0) {
            curvature = Math.max(curvature, -2 * own[0] / (y() * other[0]));
        }
        double least = Arrays.stream(game.min.of(point.curvatures())).min().orElse(1);
        x = Math.min(4 * x, caution / (curvature > 0 ? curvature : least));
    }

    /** Whether the gradient changed by over twice what the step sizes allow for. */
    private boolean overshoots(Point from, Point to) {
        double moved = 0;
        double changed = 0;
        double size = 0;
        for (Side side : List.of(game.min, game.max)) {
            double step = side.player() == Player.MIN ? x : y;
            for (int j : side.columns()) {
                double move = to.at()[j] - from.at()[j];
                double change = to.gradient()[j] - from.gradient()[j];
                moved += move * move / step;
                changed += change * change * step;
                size += to.at()[j] * to.at()[j] / step;
            }
        }
        return changed > 4 * moved && moved > STILL * size && to.residual() > from.residual();
    }

    /** Halves the step in x1 after a window in which the residual did not fall and the path came back on itself. If it ran straight instead, the problem may be unbounded. */
    private void watch(Point from, Point to) {
        rayOrigin = null;
        bestResidual = Math.min(bestResidual, to.residual());
        path += Vectors.norm(Vectors.plus(to.at(), -1, from.at()));
        if (count % WINDOW == 0) {
            double straightness = Vectors.norm(Vectors.plus(to.at(), -1, anchor)) / path;
            if (bestResidual > 0.95 * bestBefore && straightness < 0.3) {
                caution /= 2;
                x /= 2;
            }
            if (bestResidual > 0.9999 * bestBefore && straightness > 0.9999 && Integer.bitCount(count / WINDOW) == 1) {
                rayOrigin = anchor;
            }
            bestBefore = bestResidual;
            bestResidual = Double.POSITIVE_INFINITY;
            anchor = to.at();
            path = 0;
        }
    }
}
