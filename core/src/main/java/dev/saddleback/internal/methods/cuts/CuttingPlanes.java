package dev.saddleback.internal.methods.cuts;

import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.interior.InteriorSolver;
import dev.saddleback.internal.model.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A proximal bundle method that stops on a proven gap. The best point so far is the centre, and its value an upper
 * bound. The master problem gives the next point, and without its proximal term a lower bound. All values here are
 * losses of the player who moves, so that less is better.
 */
final class CuttingPlanes {
    private static final String CUTS = "cuts";
    private static final String CENTRE = "centre";
    private static final String INSIDE = "inside";
    private static final String VERTEX = "vertex";
    private static final String STRIDE = "stride";
    private static final String BOUNDS = "bounds";

    /** The lower bound is sought this many times as far from the centre as the centre is large. */
    private static final double REACH = 100;

    /** A model that falls by less than this share of the objective's parts over that distance is flat. */
    private static final double FLAT = 1e-7;

    /** The objective counts as at least this share of its parts, which may cancel. */
    private static final double CANCELLATION = 1e-2;

    /** It also counts as at least this share of the largest size that it has had, or of 1. */
    private static final double FLOOR = 1e-3;

    /** A pass makes progress if it narrows the gap by this share. */
    private static final double PROGRESS = 0.01;

    /** After so many passes without progress, every other point is the model's own best. */
    private static final int DOUBT = 3;

    /** After these, a looser gap will do. After three times as many, and one for each variable, it has stalled. */
    private static final int PATIENCE = 10;

    /** Iterates that have grown by this factor, with no lower bound in sight, may be running away. */
    private static final double FAR = 1e6;

    /** A gap below this is the error of the passes. */
    private static final double EXACT = 2e-9;

    /** A point at which a pass fails is moved this share of the way inside, and then this many times further. */
    private static final double LEAST_NUDGE = 1e-7;

    private static final double NUDGE_GROWTH = 20;

    private static final int MOST_POLISH = 4;
    private static final int MOST_TRIES = 6;

    private final FirstStage first;
    private final Oracle oracle;
    private final Workers workers;
    private final Progress progress;
    private final Bundle bundle;
    private final Master master;
    private final int sign;
    private final double[] costs;
    private final double[] start;

    private double[] centre;
    /** A mean of the points that had a recourse, and so one that has it with room to spare. */
    private double[] inside = Lanes.SHARED;

    private double upper = Double.POSITIVE_INFINITY;
    private double lower = Double.NEGATIVE_INFINITY;
    /** The gap within the reach, which is the true one where there is a lower bound. */
    private double opening = Double.POSITIVE_INFINITY;

    private double narrowest = Double.POSITIVE_INFINITY;
    /** The size of the objective's parts at the centre, and the largest at any point. */
    private double magnitude;

    private double largest;
    private int idle;
    private @Nullable Stride stride;
    /** The last solution of the master problem without its proximal term. */
    private @Nullable Candidate vertex;

    CuttingPlanes(FirstStage first, double[] start, Oracle oracle, Workers workers, Progress progress) {
        this.first = first;
        this.start = start;
        this.oracle = oracle;
        this.workers = workers;
        this.progress = progress;
        centre = start;
        bundle = new Bundle(oracle.linked().length);
        master = new Master(first, oracle, bundle, workers);
        sign = oracle.player().sign();
        Map<Integer, Formula> linear = first.stage().objective().linear().terms();
        costs = Arrays.stream(oracle.linked())
                .mapToDouble(j -> linear.getOrDefault(j, Formula.ZERO).value())
                .toArray();
    }

    Candidate solve() {
        restore(workers.session().resumed().state());
        while (true) {
            visit(Double.isFinite(upper) ? step() : project());
            bound();
            polish();
            Candidate last = vertex;
            progress.iterated(best());

            if (last != null && isClosed()) {
                return best().with(last.prices());
            }
            if (idle > 3 * PATIENCE + costs.length || Vectors.norm(centre) > first.horizon(start)) {
                throw ending();
            }
            bundle.prune();
            progress.proceed(this::snapshot);
        }
    }

    /** With a linear recourse, the model's own best points soon give the exact solution, and its exact prices. */
    private void polish() {
        for (int k = 0; k < MOST_POLISH && isClosed() && vertex != null && (k == 0 || gap() > EXACT); k++) {
            visit(vertex.point());
            bound();
        }
    }

    /** Until some point has a recourse in every scenario, steps are short, and all but project. */
    private double[] project() {
        double[] metric = bundle.metric(costs);
        // A point that could not be solved is left by another length.
        double length = Math.scalb(Stride.first(extent(metric), metric.length).length(), idle % 2 == 0 ? idle : -idle);
        try {
            return master.near(centre, metric, length).point();
        } catch (Stopped stopped) {
            boolean doubtful = stopped.status() == Status.INFEASIBLE
                    ? !bundle.cuts().isEmpty()
                    : stopped.status() == Status.UNBOUNDED;
            throw doubtful ? verdict(stopped.status() == Status.UNBOUNDED) : stopped;
        }
    }

    private double[] step() {
        double[] metric = bundle.metric(costs);
        Stride pace = stride == null ? Stride.first(Math.max(size(), extent(metric)), metric.length) : stride;
        stride = pace;
        pace.fit(opening, Double.isFinite(lower));
        double[] trial = vertex == null ? centre : vertex.point();
        boolean plain = idle >= DOUBT && idle % 2 == 1 && Double.isFinite(lower);
        for (int k = 0; k < MOST_TRIES && !plain; k++) {
            Optional<Candidate> found = attempt(() -> master.near(centre, metric, pace.length()));
            if (found.isEmpty()) {
                pace.retreat();
                break;
            }
            trial = found.get().point();
            if (pace.tune(promise(trial))) {
                break;
            }
        }
        bundle.used(linked(trial), promise(trial));
        return trial;
    }

    /** Makes a pass at the point, and takes what it tells. */
    private void visit(double[] trial) {
        double[] point = trial;
        Oracle.Pass pass = oracle.at(first, point);
        // A scenario is hardest to solve within rounding of a kink, or of the edge of its feasible set.
        for (double share = LEAST_NUDGE;
                pass instanceof Oracle.Undecided && inside.length > 0 && share < 1;
                share *= NUDGE_GROWTH) {
            point = master.replied(Vectors.plus(trial, share, Vectors.plus(inside, -1, trial)));
            pass = oracle.at(first, point);
        }
        double promised = promise(point);
        idle++;
        if (pass instanceof Oracle.Priced priced) {
            inside = inside.length == 0
                    ? point
                    : Vectors.plus(inside, 1.0 / bundle.cuts().size(), Vectors.plus(point, -1, inside));
            bundle.add(priced.cut());
            double own = sign * first.value(point);
            double gained = upper - (own + priced.cut().value());
            if (stride != null) {
                stride.learn(promised, gained);
            }
            if (gained > 0) {
                centre = point;
                upper = own + priced.cut().value();
                magnitude = Math.abs(own) + priced.magnitude();
            }
            largest = Math.max(largest, Math.abs(own) + priced.magnitude());
            idle = gained >= PROGRESS * Math.min(opening, size()) && gained > 0 ? 0 : idle;
        } else if (pass instanceof Oracle.Excluded excluded) {
            if (excluded.cuts().stream().anyMatch(cut -> !Double.isFinite(cut.value()))) {
                throw verdict(false);
            }
            // Cuts that the bundle already held tell nothing new.
            idle = excluded.cuts().get(0).value() > 2 * bundle.violation(linked(point)) && !Arrays.equals(point, centre)
                    ? 0
                    : idle;
            excluded.cuts().forEach(bundle::add);
            centre = Double.isFinite(upper) ? centre : point;
        } else if (stride != null) {
            stride.retreat();
        }
    }

    /**
     * The model's least value within a box bounds the problem's, by convexity, unless the box holds its point back. It may
     * still do so along a direction in which the objective is flat.
     */
    private void bound() {
        if (!Double.isFinite(upper)) {
            return;
        }
        double[] metric = bundle.metric(costs);
        double[] from = linked(centre);
        double[] reach = new double[from.length];
        double parts = Math.max(magnitude, size());
        Arrays.setAll(reach, c -> REACH * (1 + Math.abs(from[c]) + parts / metric[c]));
        Optional<Candidate> found = attempt(() -> master.within(centre, reach));
        if (found.isEmpty()) {
            return;
        }
        vertex = found.get();
        double[] to = linked(vertex.point());
        opening = Math.abs(promise(vertex.point()));
        bundle.used(to, opening);
        boolean held = IntStream.range(0, to.length).anyMatch(c -> Math.abs(to[c] - from[c]) > reach[c] / 2);
        lower = !held || opening <= FLAT * parts ? upper - opening : Double.NEGATIVE_INFINITY;
        if (opening < (1 - PROGRESS) * narrowest) {
            narrowest = opening;
            idle = 0;
        }
    }

    /** A master problem that stalls is passed over. It cannot be infeasible, since the centre is feasible. */
    private static Optional<Candidate> attempt(Supplier<Candidate> solve) {
        try {
            return Optional.of(solve.get());
        } catch (Stopped stopped) {
            if (stopped.isLocal() || stopped.status() == Status.INFEASIBLE) {
                return Optional.empty();
            }
            throw stopped;
        }
    }

    /** How much better than the centre the model takes a point to be. */
    private double promise(double[] point) {
        return upper - sign * first.value(point) - bundle.model(linked(point));
    }

    private Candidate best() {
        return new Candidate(
                centre, Double.isFinite(upper) ? sign * upper - first.value(centre) : Double.NaN, Math.min(1, gap()));
    }

    private boolean isClosed() {
        return progress.stopping().gapClosed(gap(), idle > PATIENCE);
    }

    /** Bounds that cross are as far from a proof as bounds that are apart. */
    private double gap() {
        return Double.isFinite(lower) ? Math.abs(upper - lower) / size() : Double.POSITIVE_INFINITY;
    }

    private double size() {
        return Math.max(
                Math.abs(upper), Math.max(CANCELLATION * magnitude, FLOOR * (largest > 0 ? Math.min(1, largest) : 1)));
    }

    /** What the objective would change by, over the centre's own size and a unit more. */
    private double extent(double[] metric) {
        return metric.length == 0 ? 1 : Vectors.norm(metric) + Vectors.norm(Vectors.times(metric, linked(centre)));
    }

    private double[] linked(double[] point) {
        return Vectors.part(point, oracle.linked());
    }

    private Stopped ending() {
        if (Double.isFinite(lower)) {
            return stalled();
        }
        return verdict(Vectors.norm(centre) > FAR * (1 + Vectors.norm(start)));
    }

    /**
     * Cuts carry rounding, so the proof that there is no solution comes from the scenarios themselves.
     *
     * @param runaway whether the objective was seen to fall without limit. An unbounded mean alone does not show that.
     */
    private Stopped verdict(boolean runaway) {
        try {
            InteriorSolver.checkSolvable(workers, first);
        } catch (Stopped proven) {
            if (proven.status() != Status.UNBOUNDED || runaway) {
                return proven;
            }
        }
        return stalled();
    }

    private Stopped stalled() {
        return new Stopped(
                Status.NUMERICAL_ERROR,
                (Double.isFinite(upper)
                                ? "The method cuts stalled before it closed the gap. "
                                : "The method cuts found no decisions at which it could solve every scenario. ")
                        + (progress.stopping().given() ? "Loosen Settings.withTolerance, or run" : "Run")
                        + " Engine.check for coefficient ranges that hurt.");
    }

    private Snapshot snapshot() {
        Map<String, double[]> state = new TreeMap<>(Map.of(CUTS, bundle.saved(), CENTRE, centre, INSIDE, inside));
        state.put(BOUNDS, new double[] {upper, lower, opening, narrowest, magnitude, largest, idle});
        if (stride != null) {
            state.put(STRIDE, stride.saved());
        }
        if (vertex != null) {
            state.put(VERTEX, vertex.point());
        }
        return new Snapshot(state, List.of());
    }

    private void restore(Map<String, double[]> state) {
        double[] numbers = state.get(BOUNDS);
        if (numbers == null) {
            return;
        }
        bundle.restore(Objects.requireNonNull(state.get(CUTS)));
        centre = Objects.requireNonNull(state.get(CENTRE));
        inside = Objects.requireNonNull(state.get(INSIDE));
        upper = numbers[0];
        lower = numbers[1];
        opening = numbers[2];
        narrowest = numbers[3];
        magnitude = numbers[4];
        largest = numbers[5];
        idle = (int) numbers[6];
        stride = Optional.ofNullable(state.get(STRIDE)).map(Stride::new).orElse(null);
        vertex = Optional.ofNullable(state.get(VERTEX))
                .map(point -> new Candidate(point, Double.NaN, Double.NaN))
                .orElse(null);
    }
}
