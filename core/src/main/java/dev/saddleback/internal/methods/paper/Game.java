package dev.saddleback.internal.methods.paper;

import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.first.Side;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Prices;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Linking;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.prox.Sensitivity;
import dev.saddleback.internal.questions.Multipliers;
import dev.saddleback.internal.questions.SolveRecourse;
import java.util.Arrays;
import java.util.List;

/** The whole problem as a function of the first stage. Each evaluation is one pass over the scenarios. */
final class Game {
    /** A proximal step of this length only projects. */
    private static final double NO_STEP = 1e-30;

    /** The terms of a gradient count as at least this share of the largest at the start, or of 1. */
    private static final double FLOOR = 1e-3;

    /** The share of the usual step by which a nonconvex operator's residual is measured. */
    private static final double SHORT_STEP = 1e-3;

    /** The share of a point, or of its terms, that the relative residual allows for rounding. */
    private static final double ROUNDING = 1e-5;

    /** That allowance is at most this many times the gradient's terms. */
    private static final double MOST_ROUNDING = 1e3;

    /** An entry below this share of a direction's length is left out of it. */
    private static final double STRAY = 1e-6;

    /** A curvature counts as at least this share of the slope over the variable's reach. */
    private static final double LEAST_CURVATURE = 1e-3;

    /** Keeps that curvature from being 0. */
    private static final double LEAST_SLOPE = 1e-100;

    /** A subsample is solved to this relative residual, in at most so many passes. */
    private static final double ROUGH = 1e-4;

    private static final int MOST_ROUGH_PASSES = 30;

    /** Up to this many variables and constraints, a step's dense algebra takes well under a millisecond. */
    private static final int SMALL = 40;

    final FirstStage first;
    final Side min;
    final Side max;
    final int[] linked;

    private final Workers workers;
    private final Progress progress;
    private final Linking linking;

    /** Whether only a subsample counts, so that the passes are no iterations of the job. */
    private final boolean rehearsal;

    /** Only every so many blocks of scenarios take part. */
    private final int stride;

    private final double[] start;
    private int passes;
    private double[][] recourseHessian;
    /** Terms of a gradient count as at least this, so that a solution at which all vanish can be recognised. */
    private double floor = Double.NaN;

    static Game whole(FirstStage first, double[] start, Workers workers, Progress progress) {
        return new Game(first, start, workers, progress, false, 1);
    }

    static Game subsample(FirstStage first, double[] start, Workers workers, Progress progress, int stride) {
        return new Game(first, start, workers, progress, true, stride);
    }

    private Game(FirstStage first, double[] start, Workers workers, Progress progress, boolean rehearsal, int stride) {
        this.rehearsal = rehearsal;
        this.stride = stride;
        this.first = first;
        this.workers = workers;
        this.progress = progress;
        linking = Linking.of(workers.recipe().stage());
        min = Side.of(first, Player.MIN);
        max = Side.of(first, Player.MAX);
        linked = Inequality.linked(workers.recipe().stage());
        recourseHessian = new double[linked.length][linked.length];
        this.start = project(Side.of(first, Player.MAX), project(Side.of(first, Player.MIN), start));
    }

    /** A proximal step this short is the projection. Its multipliers are no start for a real step, so the side is dropped. */
    private static double[] project(Side side, double[] point) {
        return side.into(point, side.step(point, new double[point.length], NO_STEP));
    }

    /** The first pass, at the feasible point nearest to the start. */
    Point begin() {
        Point point = evaluate(start, 0, true);
        if (!point.isFinite()) {
            throw new Stopped(
                    Status.NUMERICAL_ERROR,
                    "The objective is not finite at the start, or a scenario cannot be solved there. Give another start with Settings.withStart, or try Settings.withMethod(Method.INTERIOR).");
        }
        return point;
    }

    /** Solves every scenario to |H| below the accuracy. */
    Point evaluate(double[] at, double accuracy, boolean withHessian) {
        return point(at, workers.ask(question(at, accuracy, withHessian)));
    }

    SolveRecourse question(double[] at, double accuracy, boolean withHessian) {
        return new SolveRecourse(
                Vectors.part(at, linking.min()), Vectors.part(at, linking.max()), accuracy, withHessian, stride);
    }

    /** The point with all that follows from the workers' answer there. */
    Point point(double[] at, Multipliers answer) {
        passes++;
        Multipliers pass = rehearsal ? answer.normalised() : answer;
        double recourse = Double.isNaN(pass.residual()) ? Double.NaN : pass.value();
        if (pass.hessian().length > 0 && Double.isFinite(recourse)) {
            recourseHessian = pass.hessianMatrix();
        }
        double[] gradient = Vectors.with(new double[at.length], linked, pass.gradient());
        double objective = first.smooth().add(at, gradient) + recourse + min.value(at) + max.value(at);
        double[][] hessian = first.smooth().hessian(at);
        double[] terms = first.smooth().terms(at);
        for (int i = 0; i < linked.length; i++) {
            terms[linked[i]] += pass.terms()[i];
            for (int j = 0; j < linked.length; j++) {
                hessian[linked[i]][linked[j]] += recourseHessian[i][j];
            }
        }
        if (!Double.isFinite(objective + Vectors.norm(gradient))) {
            return new Point(at, pass, recourseHessian, Double.NaN, gradient, hessian, terms, Double.NaN, Double.NaN);
        }
        if (Double.isNaN(floor)) {
            floor = FLOOR * Math.min(1, Lanes.largest(terms, terms.length)) + Double.MIN_NORMAL;
        }
        double[] curvatures = curvatures(at, hessian, terms);
        double residual = 0;
        double relative = 0;
        double gain = 0;
        double size = 100 * Math.abs(objective) + Double.MIN_NORMAL;
        for (Side side : List.of(min, max)) {
            double[] steps = side.steps(curvatures);
            // A long step of a nonconvex operator may leave a stationary point, so there a short one measures.
            double unit = 1;
            boolean convex = side.prox().convex();
            if (!convex) {
                steps = Vectors.times(SHORT_STEP, steps);
                unit = Arrays.stream(steps).reduce(1, Math::min);
            }
            residual += Vectors.norm(Vectors.plus(side.of(at), -1, side.step(at, gradient, unit))) / unit;
            double[] moved = side.step(at, gradient, steps);
            for (int k = 0; k < steps.length; k++) {
                int j = side.columns()[k];
                double slope = Math.abs(moved[k] - at[j]) / steps[k];
                double rounding = Math.min(ROUNDING * Math.abs(at[j]) / steps[k], MOST_ROUNDING * (terms[j] + floor));
                relative = Math.max(relative, slope / (terms[j] + floor + rounding));
                gain += convex ? slope * Math.abs(at[j]) : 0;
                size += (ROUNDING * (terms[j] + rounding) + floor) * Math.abs(at[j]);
            }
        }
        // Large terms that cancel would hide a slope that still matters to the objective.
        relative = Math.max(relative, gain / size);
        return new Point(at, pass, recourseHessian, objective, gradient, hessian, curvatures, residual, relative);
    }

    /** A proximal step from a solution stays there, and its multipliers are those of the problem. */
    Candidate priced(Point point) {
        List<Row> rows = first.stage().rows();
        double[] duals = new double[rows.size()];
        double[] reduced = new double[point.at().length];
        for (Side side : List.of(min, max)) {
            double[] steps = Vectors.times(side.prox().convex() ? 1 : SHORT_STEP, side.steps(point.curvatures()));
            Sensitivity slopes = side.sensitivity(point.at(), point.gradient(), steps);
            int sign = side.player().sign();
            reduced = side.into(reduced, Vectors.times(sign, slopes.bounds()));
            for (int r = rows.size() - 1, k = slopes.hinges().length; r >= 0 && k > 0; r--) {
                if (rows.get(r).player() == side.player() && rows.get(r).own().size() > 0) {
                    duals[r] = sign * slopes.hinges()[--k];
                }
            }
        }
        return point.candidate().with(new Prices(duals, reduced));
    }

    boolean meetsTolerance(Point point) {
        // Almost any start is stationary for a jump, but an exact proximal step may still descend from it.
        if (passes == 1 && !min.prox().convex()) {
            return false;
        }
        return progress.stopping().converged(point.residual(), point.relative());
    }

    /** Notes an iteration, and tells whether it is the last. */
    boolean finishes(Point point, boolean exact) {
        if (rehearsal) {
            return point.relative() <= ROUGH || passes > MOST_ROUGH_PASSES;
        }
        if (point.isFinite()) {
            progress.iterated(point.candidate());
        }
        if (exact && meetsTolerance(point)) {
            if (Multipliers.drowns(
                    Math.abs(point.objective()) + Math.abs(point.pass().value()),
                    point.pass().cancelled())) {
                throw new Stopped(
                        Status.NUMERICAL_ERROR,
                        "Stage 2 has too little curvature for Algorithm 2 to get the objective right. Use Settings.withMethod(Method.INTERIOR).");
            }
            return true;
        }
        progress.proceed();
        return false;
    }

    /** Ends the job if descent has led this far. */
    void checkBounded(Point point) {
        first.checkBounded(start, point.at());
    }

    /** A point far out on the ray from one point through a later one. */
    double[] probe(double[] from, Point to) {
        double[] direction = Vectors.plus(min.of(to.at()), -1, min.of(from));
        double length = Vectors.norm(direction);
        for (int k = 0; k < direction.length; k++) {
            direction[k] = Math.abs(direction[k]) > STRAY * length ? direction[k] / length : 0;
        }
        double[] far = min.into(to.at(), Vectors.plus(min.of(to.at()), 100 * first.horizon(start), direction));
        return project(Side.of(first, Player.MIN), far);
    }

    /** Ends the job if the probe lies that far, and downhill for any reply in y1. */
    void judgeProbe(Point to, Point probe) {
        if (probe.isFinite() && new LocalModel(this, probe, false).merit() < to.objective()) {
            checkBounded(probe);
        }
    }

    /** Whether a step has no code of the user's to wait for, and little arithmetic. */
    boolean isSmall() {
        Stage stage = first.stage();
        return first.java().smooth().isEmpty()
                && first.java().operators().isEmpty()
                && stage.size()
                                + stage.rows().size()
                                + stage.objective().atoms().size()
                        <= SMALL;
    }

    void poll() {
        workers.session().poll();
    }

    /** The diagonal of the Hessian, with the max player's replies added for x1, and a floor where it is flat. */
    private double[] curvatures(double[] at, double[][] hessian, double[] terms) {
        double[] curvatures = new double[at.length];
        for (int j = 0; j < at.length; j++) {
            double width = first.upper(j) - first.lower(j);
            double reach = width > 0 ? Math.min(width, 1 + Math.abs(at[j])) : 1;
            curvatures[j] = Math.max(
                    Math.abs(hessian[j][j]), LEAST_CURVATURE * Math.max(terms[j] + floor, LEAST_SLOPE) / reach);
        }
        for (int j : min.columns()) {
            for (int k : max.columns()) {
                curvatures[j] += hessian[j][k] * hessian[j][k] / curvatures[k];
            }
        }
        return curvatures;
    }
}
