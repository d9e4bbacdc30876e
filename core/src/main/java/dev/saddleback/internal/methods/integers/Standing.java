package dev.saddleback.internal.methods.integers;

import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.linear.CheckedSolve;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;

/** A search's best decisions and proven bound. It tells of them, saves them, and says when they are close enough. */
public final class Standing {
    private static final String BEST = "best";
    private static final String FIGURES = "loss, bound and steps";

    /** A search aims this much below the gap asked for, so that rounding cannot put its answer above it. */
    private static final double MARGIN = 0.999;

    /**
     * The state at one moment, in the user's sign.
     *
     * @param point empty, and the objective NaN, until some decisions are known to be feasible
     */
    public record Score(double[] point, double objective, double bound, double gap, int steps) {}

    private final Session session;
    private final int sign;
    private final double wanted;
    private final OptionalInt mostSteps;
    private final boolean saves;
    private Supplier<Map<String, double[]>> state = Map::of;
    private double[] best = Lanes.SHARED;
    private double loss = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;
    private double unit;
    private int steps;

    /**
     * Begins, or goes on from the session's checkpoint.
     *
     * @param sign that of the player who has the integers
     * @param before how many iterations the job has had
     */
    public Standing(Session session, Settings settings, int sign, int before) {
        steps = before;
        this.session = session;
        this.sign = sign;
        wanted = settings.mipGap();
        mostSteps = settings.maxIterations();
        saves = settings.checkpoint().isPresent();
        double[] figures = session.resumed().state().get(FIGURES);
        if (figures != null) {
            best = resumed(BEST).orElseThrow();
            loss = figures[0];
            bound = figures[1];
            steps = (int) figures[2];
        }
    }

    /** Any thread may ask. */
    public synchronized Score score() {
        return new Score(
                best,
                Double.isFinite(loss) ? sign * loss + 0.0 : Double.NaN,
                sign * Math.min(bound, loss) + 0.0,
                gap(),
                steps);
    }

    int sign() {
        return sign;
    }

    /** The relative gap to aim for. */
    double aim() {
        return MARGIN * wanted;
    }

    Optional<double[]> resumed(String key) {
        return Optional.ofNullable(session.resumed().state().get(key));
    }

    /** What else goes into a checkpoint. */
    void keep(Supplier<Map<String, double[]>> more) {
        state = more;
    }

    /** Sets the size of a usual cost, beside which a gap may be too small to count. */
    public synchronized void measureIn(double usualCost) {
        unit = usualCost;
    }

    synchronized double[] best() {
        return best;
    }

    synchronized double loss() {
        return loss;
    }

    /** Takes feasible decisions, and says whether they are the best so far. */
    public synchronized boolean offer(double[] point, double value) {
        boolean better = value < loss;
        if (better) {
            settle(point, value);
        }
        return better;
    }

    /** Takes the final decisions, which earlier ones may have beaten by a rounding error. */
    synchronized void settle(double[] point, double value) {
        best = point;
        loss = value;
    }

    synchronized void raise(double proven) {
        bound = Math.max(bound, proven);
    }

    /** What cannot get below this loss need not be searched. */
    public synchronized double cutoff() {
        return Double.isFinite(loss) ? loss - Math.max(aim() * Math.abs(loss), noise()) : loss;
    }

    synchronized boolean closed() {
        return gap() <= wanted;
    }

    /** Counts an iteration, and tells of it. */
    void step() {
        synchronized (this) {
            steps++;
        }
        Score now = score();
        session.bounded(now.steps(), now.objective(), now.bound(), now.gap());
    }

    /** Comes often: saves if that is due, and ends the job at a limit. */
    void proceed() {
        Score now = score();
        boolean spent = now.steps() >= mostSteps.orElse(Integer.MAX_VALUE) && !closed();
        if (session.saveDue() || (spent && saves)) {
            Map<String, double[]> all = new TreeMap<>(state.get());
            all.put(BEST, now.point());
            all.put(FIGURES, new double[] {loss(), sign * now.bound(), now.steps()});
            session.save(new Snapshot(all, List.of()));
        }
        if (spent) {
            throw new Stopped(
                    Status.ITERATION_LIMIT,
                    "The limit of " + now.steps()
                            + " iterations was reached before the gap closed. Raise Settings.withMaxIterations or Settings.withMipGap.");
        }
        session.poll();
    }

    private double gap() {
        if (Double.isInfinite(loss)) {
            return Double.POSITIVE_INFINITY;
        }
        return loss - bound <= noise() / MARGIN ? 0 : (loss - bound) / Math.abs(loss);
    }

    private double noise() {
        return CheckedSolve.NO_GAP * unit + CheckedSolve.NO_SHARE * Math.abs(loss);
    }
}
