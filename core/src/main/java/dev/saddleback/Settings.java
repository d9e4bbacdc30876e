package dev.saddleback;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Immutable: each {@code with} method returns a changed copy. */
public final class Settings {
    /** A solve gets the objective right to this share, so no smaller gap can be told. */
    private static final double FINEST_PRECISION = 1e-6;

    private Method method = Method.AUTO;
    private OptionalDouble tolerance = OptionalDouble.empty();
    private OptionalDouble precision = OptionalDouble.empty();
    private OptionalInt maxIterations = OptionalInt.empty();
    private OptionalDouble stepX = OptionalDouble.empty();
    private OptionalDouble stepY = OptionalDouble.empty();
    private Map<String, Double> start = Map.of();
    private Map<String, Double> duals = Map.of();
    private double mipGap = 1e-4;
    private int starts = 1;
    private boolean redraw;
    private boolean derivativeCheck;
    private boolean outcomes;
    private boolean details;
    private @Nullable Duration timeLimit;
    private @Nullable Constants constants;
    private @Nullable Path checkpoint;
    private @Nullable Consumer<Recourse> recourse;

    private Settings() {}

    public static Settings defaults() {
        return new Settings();
    }

    /** Default: {@link Method#AUTO}. */
    public Settings withMethod(Method value) {
        return with(copy -> copy.method = Objects.requireNonNull(value));
    }

    /** Stops at this {@link Solution#residual()}. Default: a relative test that gets the objective right to 1e-6. */
    public Settings withTolerance(double value) {
        return with(copy -> copy.tolerance = OptionalDouble.of(positive("The tolerance", value)));
    }

    /**
     * Grows a drawn sample until {@link Solution#gapBound()} is within this share of the objective. Default: the sample
     * keeps its size.
     */
    public Settings withPrecision(double share) {
        if (!(share >= FINEST_PRECISION && share < 1)) {
            throw new InvalidInputException(
                    "The precision is " + share + ". Give a share from 1e-6 to below 1, such as 0.01 for 1%.");
        }
        return with(copy -> copy.precision = OptionalDouble.of(share));
    }

    /** With integers, stops at this {@link Solution#gap()}. Default: 1e-4. */
    public Settings withMipGap(double share) {
        if (!(share >= 0 && share < 1)) {
            throw new InvalidInputException(
                    "The gap is " + share + ". Give a share from 0 to below 1, such as 0.01 for 1%.");
        }
        return with(copy -> copy.mipGap = share);
    }

    /** For each start. Default: 100,000 for {@code ippgda}, none with integers, 20,000 otherwise. */
    public Settings withMaxIterations(int value) {
        return with(copy -> copy.maxIterations = OptionalInt.of(counted("The iteration limit", value)));
    }

    /** Default: none. */
    public Settings withTimeLimit(Duration value) {
        positive("The time limit in seconds", (double) value.toSeconds() + value.toNanosPart() * 1e-9);
        return with(copy -> copy.timeLimit = value);
    }

    /** A fixed step size for x1 under {@code ippgda}. Default: it adapts. */
    public Settings withStepX(double value) {
        return with(copy -> copy.stepX = OptionalDouble.of(positive("The step size for x", value)));
    }

    /** A fixed step size for y1 under {@code ippgda}. Default: it adapts. */
    public Settings withStepY(double value) {
        return with(copy -> copy.stepY = OptionalDouble.of(positive("The step size for y", value)));
    }

    /** Takes the step sizes and tolerances of {@code ippgda} from Lemma 5.4. */
    public Settings withConstants(Constants value) {
        return with(copy -> copy.constants = value);
    }

    /**
     * Starts a first-stage variable here. {@code "x[1]"} names one, {@code "x"} all of x; later calls win. For a convex
     * first stage, {@link Method#INTERIOR} chooses its own start.
     */
    public Settings withStart(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("The start of " + name + " is " + value + ". Give a finite number.");
        }
        Map<String, Double> longer = new LinkedHashMap<>(start);
        longer.remove(name);
        longer.put(name, value);
        return with(copy -> copy.start = Collections.unmodifiableMap(longer));
    }

    /** Gives the best of this many starts. A convex-concave problem needs, and uses, only one. Default: 1. */
    public Settings withStarts(int value) {
        return with(copy -> copy.starts = counted("The number of starts", value));
    }

    /** Draws a scenario again if it is not convex-concave. Default: the problem is refused. */
    public Settings withRedraw(boolean value) {
        return with(copy -> copy.redraw = value);
    }

    /** Compares each {@link SmoothFunction}'s derivatives with finite differences first. Default: off. */
    public Settings withDerivativeCheck(boolean value) {
        return with(copy -> copy.derivativeCheck = value);
    }

    /** Fills {@link Solution#outcomes()}, for two more passes over the scenarios. Default: off. */
    public Settings withOutcomes(boolean value) {
        return with(copy -> copy.outcomes = value);
    }

    /** Fills {@link Solution#details()} and {@link Recourse#duals()}, for one more pass over the scenarios. Default: off. */
    public Settings withDetails(boolean value) {
        return with(copy -> copy.details = value);
    }

    /** Saves progress in this folder, and resumes from what is there. Default: none. */
    public Settings withCheckpoint(Path folder) {
        return with(copy -> copy.checkpoint = folder);
    }

    /**
     * Hands each scenario of positive probability to the consumer, in order and on one thread, before a solved result
     * completes. Default: none.
     */
    public Settings withRecourse(Consumer<Recourse> consumer) {
        return with(copy -> copy.recourse = consumer);
    }

    /**
     * For an evaluation: {@link Solution#duals()}, at which each constraint across the scenarios is charged and may be
     * missed. Default: those constraints must hold.
     */
    public Settings withDuals(Map<String, Double> values) {
        values.forEach((name, value) -> {
            if (!Double.isFinite(value)) {
                throw new InvalidInputException("The dual of " + name + " is " + value + ". Give a finite number.");
            }
        });
        return with(copy -> copy.duals = Map.copyOf(values));
    }

    public Map<String, Double> duals() {
        return duals;
    }

    public Method method() {
        return method;
    }

    public OptionalDouble tolerance() {
        return tolerance;
    }

    public OptionalDouble precision() {
        return precision;
    }

    public OptionalInt maxIterations() {
        return maxIterations;
    }

    public Optional<Duration> timeLimit() {
        return Optional.ofNullable(timeLimit);
    }

    public OptionalDouble stepX() {
        return stepX;
    }

    public OptionalDouble stepY() {
        return stepY;
    }

    public Optional<Constants> constants() {
        return Optional.ofNullable(constants);
    }

    public Map<String, Double> start() {
        return start;
    }

    public int starts() {
        return starts;
    }

    public boolean redraw() {
        return redraw;
    }

    public boolean derivativeCheck() {
        return derivativeCheck;
    }

    public boolean outcomes() {
        return outcomes;
    }

    public boolean details() {
        return details;
    }

    public Optional<Path> checkpoint() {
        return Optional.ofNullable(checkpoint);
    }

    public Optional<Consumer<Recourse>> recourse() {
        return Optional.ofNullable(recourse);
    }

    public double mipGap() {
        return mipGap;
    }

    private Settings with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.method = method;
        copy.tolerance = tolerance;
        copy.precision = precision;
        copy.maxIterations = maxIterations;
        copy.stepX = stepX;
        copy.stepY = stepY;
        copy.start = start;
        copy.duals = duals;
        copy.mipGap = mipGap;
        copy.starts = starts;
        copy.redraw = redraw;
        copy.derivativeCheck = derivativeCheck;
        copy.outcomes = outcomes;
        copy.details = details;
        copy.timeLimit = timeLimit;
        copy.constants = constants;
        copy.checkpoint = checkpoint;
        copy.recourse = recourse;
        change.accept(copy);
        return copy;
    }

    private static double positive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException(what + " is " + value + ". Give a finite number above 0.");
        }
        return value;
    }

    private static int counted(String what, int value) {
        if (value < 1) {
            throw new InvalidInputException(what + " is " + value + ". Give 1 or more.");
        }
        return value;
    }
}
