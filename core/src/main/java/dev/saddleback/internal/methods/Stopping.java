package dev.saddleback.internal.methods;

import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.model.Tolerance;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** The one place that decides when a method has iterated enough. Time limits and cancels come from the session. */
public final class Stopping {
    /** The relative error that every method aims at, unless the user gives a tolerance. */
    private static final double TARGET = 1e-9;

    /** Where rounding ends the path before that, this much still gets the objective right to 1e-6. */
    private static final double ENOUGH = 3e-7;

    /** The same two for a loop around subproblems, whose own errors add to its error. */
    private static final double OUTER_TARGET = 1e-7;

    private static final double OUTER_ENOUGH = 1e-5;

    /** The same two for a proven gap, which bounds the objective's error itself. */
    private static final double GAP_TARGET = 1e-7;

    private static final double GAP_ENOUGH = 1e-6;

    /** What better rates may still gain under a smooth risk. All later gains together are a few times this. */
    private static final double SETTLED = 2e-8;

    private final OptionalDouble tolerance;
    private final OptionalInt limit;

    Stopping(Settings settings) {
        tolerance = settings.tolerance();
        limit = settings.maxIterations();
    }

    /** Whether the user gave a tolerance. */
    public boolean given() {
        return tolerance.isPresent();
    }

    /** Whether a point is a solution, by its residual in the model's units or by its relative error. */
    public boolean converged(double residual, double relative) {
        return given() ? residual <= tolerance.getAsDouble() : relative <= TARGET;
    }

    /** The same where the residual is relative. */
    public boolean converged(double relative) {
        return converged(relative, relative);
    }

    /** Whether a point counts as a solution once the method can do no better. */
    public boolean acceptable(double relative) {
        return relative <= tolerance.orElse(ENOUGH);
    }

    /** Whether rows with this {@link Tolerance#violation} hold. */
    public boolean holds(double violation) {
        return violation <= Math.max(Tolerance.HOLDS, tolerance.orElse(0));
    }

    /** Whether a loop around subproblems is done. */
    public boolean outerConverged(double relative, boolean stalled) {
        return relative <= tolerance.orElse(stalled ? OUTER_ENOUGH : OUTER_TARGET);
    }

    /** Whether the relative gap between a method's proven bounds is closed. */
    public boolean gapClosed(double gap, boolean stalled) {
        return gap <= tolerance.orElse(stalled ? GAP_ENOUGH : GAP_TARGET);
    }

    /** Whether the rates of a smooth risk are done, by the relative gain of their last change. */
    public boolean ratesSettled(double gain) {
        return gain <= tolerance.orElse(SETTLED);
    }

    /** The ending of a start that has taken this many iterations, if it may take no more. */
    Optional<Stopped> spent(int iterations, Method method) {
        int most = limit.orElse(method == Method.IPPGDA ? 100_000 : 20_000);
        return iterations < most
                ? Optional.empty()
                : Optional.of(
                        new Stopped(
                                Status.ITERATION_LIMIT,
                                "The limit of " + most
                                        + " iterations was reached. Raise it with Settings.withMaxIterations, or loosen Settings.withTolerance."));
    }
}
