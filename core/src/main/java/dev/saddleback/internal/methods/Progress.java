package dev.saddleback.internal.methods;

import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stopped;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Counts a job's iterations, tells of them, holds its last point, and saves checkpoints. */
public final class Progress {
    private static final String POINT = "point";
    private static final String COUNTS = "iterations";

    /** The last iterate, with its objective. */
    public record Last(Candidate candidate, double objective) {}

    private final Session session;
    private final Stopping stopping;
    private final boolean saves;
    private final boolean silent;
    private final ToDoubleFunction<double[]> firstObjective;
    private final Map<String, double[]> remembered = new TreeMap<>();
    private volatile @Nullable Last last;
    private volatile int iterations;
    private volatile Method method = Method.AUTO;
    private int before;
    private UnaryOperator<Candidate> translation = UnaryOperator.identity();

    /** @param firstObjective the user's own first-stage objective, whatever stands in for it in a subproblem */
    public Progress(Session session, Settings settings, ToDoubleFunction<double[]> firstObjective) {
        this(session, settings, firstObjective, false);
    }

    /** For a side problem, whose iterations are none of the job's. */
    public static Progress silent(Session session) {
        return new Progress(session, Settings.defaults(), point -> 0, true);
    }

    private Progress(Session session, Settings settings, ToDoubleFunction<double[]> firstObjective, boolean silent) {
        this.session = session;
        this.silent = silent;
        stopping = new Stopping(settings);
        saves = settings.checkpoint().isPresent();
        this.firstObjective = firstObjective;
        double[] counts = session.resumed().state().get(COUNTS);
        if (counts != null && !silent) {
            iterations = (int) counts[0];
            before = (int) counts[1];
        }
    }

    /** The point at which the job was saved, if it is resumed. */
    public Optional<double[]> resumedPoint() {
        return Optional.ofNullable(session.resumed().state().get(POINT));
    }

    public Stopping stopping() {
        return stopping;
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

    /** Says how the iterates that follow, which are those of a rewritten problem, read in the user's. */
    public void translate(UnaryOperator<Candidate> back) {
        translation = back;
    }

    /** Notes an iteration. */
    public void iterated(Candidate reached) {
        Candidate candidate = translation.apply(reached);
        Last next = new Last(candidate, objective(candidate));
        int count = iterations + 1;
        last = next;
        iterations = count;
        if (!silent) {
            session.iterated(count, candidate.residual(), next.objective());
        }
    }

    /** Makes an earlier point the one that the job gives if it ends now. */
    public void fallBackTo(Candidate reached) {
        Candidate candidate = translation.apply(reached);
        last = new Last(candidate, objective(candidate));
    }

    /** Goes on to another iteration, after a checkpoint of the last point if one is due. */
    public void proceed() {
        proceed(() -> Snapshot.EMPTY);
    }

    /** The same for a method that has more to save than its point. */
    public void proceed(Supplier<Snapshot> iterates) {
        Optional<Stopped> spent = stopping.spent(iterations - before, method);
        Last known = last;
        if (known != null && !silent && (session.saveDue() || (spent.isPresent() && saves))) {
            Snapshot own = iterates.get();
            Map<String, double[]> state = new TreeMap<>(remembered);
            state.putAll(own.state());
            state.put(POINT, known.candidate().point());
            state.put(COUNTS, new double[] {iterations, before});
            session.save(new Snapshot(state, own.shards()));
        }
        if (spent.isPresent()) {
            throw spent.get();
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
