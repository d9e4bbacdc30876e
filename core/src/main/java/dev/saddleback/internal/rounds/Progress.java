package dev.saddleback.internal.rounds;

import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Counts a job's iterations, tells of them, holds its last point, and saves checkpoints. */
public final class Progress {
    private static final String POINT = "point";
    private static final String COUNTS = "iterations";

    /** The last iterate, with its objective. */
    public record Last(Candidate candidate, double objective) {}

    private final Session session;
    private final Settings settings;
    private final ToDoubleFunction<double[]> firstObjective;
    private final Map<String, double[]> remembered = new TreeMap<>();
    private volatile @Nullable Last last;
    private volatile int iterations;
    private volatile Method method = Method.AUTO;
    private int before;

    /** @param firstObjective the user's own first-stage objective, whatever stands in for it in a subproblem */
    public Progress(Session session, Settings settings, ToDoubleFunction<double[]> firstObjective) {
        this.session = session;
        this.settings = settings;
        this.firstObjective = firstObjective;
        double[] counts = session.resumed().state().get(COUNTS);
        if (counts != null) {
            iterations = (int) counts[0];
            before = (int) counts[1];
        }
    }

    /** The point at which the job was saved, if it is resumed. */
    public Optional<double[]> resumedPoint() {
        return Optional.ofNullable(session.resumed().state().get(POINT));
    }

    public void use(Method chosen) {
        method = chosen;
    }

    /** Begins another start, which has an iteration limit of its own. */
    public void restart() {
        before = iterations;
    }

    /** Puts this into every later checkpoint. */
    public void remember(String key, double[] values) {
        remembered.put(key, values);
    }

    /** Notes an iteration. */
    public void iterated(Candidate candidate) {
        Last next = new Last(candidate, objective(candidate));
        int count = iterations + 1;
        last = next;
        iterations = count;
        session.iterated(count, candidate.residual(), next.objective());
    }

    /** Goes on to another iteration, after a checkpoint of the last point if one is due. */
    public void proceed() {
        proceed(() -> Snapshot.EMPTY);
    }

    /** The same for a method that has more to save than its point. */
    public void proceed(Supplier<Snapshot> iterates) {
        int limit = settings.maxIterations().orElse(method == Method.IPPGDA ? 100_000 : 20_000);
        boolean spent = iterations - before >= limit;
        Last known = last;
        if (known != null
                && (session.saveDue() || (spent && settings.checkpoint().isPresent()))) {
            Snapshot own = iterates.get();
            Map<String, double[]> state = new TreeMap<>(remembered);
            state.putAll(own.state());
            state.put(POINT, known.candidate().point());
            state.put(COUNTS, new double[] {iterations, before});
            session.save(new Snapshot(state, own.shards()));
        }
        if (spent) {
            throw new Stopped(
                    Status.ITERATION_LIMIT,
                    "The limit of " + limit
                            + " iterations was reached. Raise it with --max-iterations, or loosen --tolerance.");
        }
        session.poll();
    }

    public double objective(Candidate candidate) {
        return firstObjective.applyAsDouble(candidate.point()) + candidate.recourse();
    }

    public Optional<Last> last() {
        return Optional.ofNullable(last);
    }

    public int iterations() {
        return iterations;
    }

    public Method method() {
        return method;
    }
}
