package dev.saddleback.internal.methods.outer;

import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.LocalSolver;
import dev.saddleback.internal.methods.Progress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Runs a solver from several starts, and keeps the distinct points that they lead to. */
public final class Multistart {
    private static final String NEXT = "start";
    private static final String FOUND = "local solutions";
    private static final double SAME = 1e-4;

    /** A local solution, and how many starts ended there. */
    public record Found(Candidate candidate, double objective, int starts) {}

    private final Progress progress;
    private volatile List<Found> found = List.of();

    public Multistart(Progress progress) {
        this.progress = progress;
    }

    /** So far, best first. Any thread may ask. */
    public List<Found> found() {
        return found;
    }

    /** A start that stalls or meets the iteration limit is passed over, unless all do. */
    public Found run(LocalSolver solver, FirstStage first, double[] given, int count, Snapshot resumed) {
        Starts starts = new Starts(first, given, count);
        int begun = (int) resumed.state().getOrDefault(NEXT, new double[1])[0];
        restore(resumed.state().getOrDefault(FOUND, Lanes.SHARED), given.length);
        Stopped failure = null;
        for (int index = begun; index < count; index++) {
            progress.remember(NEXT, new double[] {index});
            progress.remember(FOUND, saved(given.length));
            if (index > begun) {
                progress.restart();
            }
            try {
                add(
                        solver.solve(
                                first,
                                index == begun ? progress.resumedPoint().orElse(starts.get(index)) : starts.get(index)),
                        1);
            } catch (Stopped stopped) {
                if (!stopped.isLocal()) {
                    throw stopped;
                }
                failure = stopped;
            }
        }
        if (found.isEmpty()) {
            throw Objects.requireNonNull(failure);
        }
        return found.get(0);
    }

    private void add(Candidate candidate, int starts) {
        List<Found> all = new ArrayList<>(found);
        Found next = new Found(candidate, progress.objective(candidate), starts);
        for (int k = 0; k < all.size(); k++) {
            if (isSame(all.get(k), next)) {
                Found old = all.remove(k);
                Found better = next.objective < old.objective ? next : old;
                next = new Found(better.candidate, better.objective, old.starts + starts);
                break;
            }
        }
        int position = 0;
        while (position < all.size() && all.get(position).objective <= next.objective) {
            position++;
        }
        all.add(position, next);
        found = List.copyOf(all);
    }

    private static boolean isSame(Found a, Found b) {
        double[] point = a.candidate.point();
        double size = Math.min(1, Vectors.norm(point) + Vectors.norm(b.candidate.point()) + SAME);
        for (int j = 0; j < point.length; j++) {
            if (Math.abs(point[j] - b.candidate.point()[j]) > SAME * (size + Math.abs(point[j]))) {
                return false;
            }
        }
        return true;
    }

    /** Each solution as its point, recourse, residual and starts. */
    private double[] saved(int size) {
        double[] all = new double[found.size() * (size + 3)];
        int at = 0;
        for (Found one : found) {
            System.arraycopy(one.candidate.point(), 0, all, at, size);
            at += size;
            all[at++] = one.candidate.recourse();
            all[at++] = one.candidate.residual();
            all[at++] = one.starts;
        }
        return all;
    }

    private void restore(double[] saved, int size) {
        for (int at = size; at < saved.length; at += size + 3) {
            add(new Candidate(Arrays.copyOfRange(saved, at - size, at), saved[at], saved[at + 1]), (int) saved[at + 2]);
        }
    }
}
