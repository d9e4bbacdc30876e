package dev.saddleback.internal.methods.outer;

import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.LocalSolver;
import dev.saddleback.internal.methods.Prices;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.model.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Runs a solver from several starts, and keeps the distinct points that they lead to. */
public final class Multistart {
    private static final String NEXT = "start";
    private static final String FOUND = "local solutions";
    private static final String PRICES = "local prices";
    /** Two local solutions are one where they differ by less than this, relatively. */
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
        double[] prices = resumed.state().getOrDefault(PRICES, Lanes.SHARED);
        restore(resumed.state().getOrDefault(FOUND, Lanes.SHARED), prices, first.stage());
        List<Found> unpriced = prices.length == 0 ? found : List.of();
        Stopped failure = null;
        for (int index = begun; index < count; index++) {
            progress.remember(NEXT, new double[] {index});
            progress.remember(FOUND, saved(given.length));
            progress.remember(PRICES, savedPrices(first.stage()));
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
        Found best = found.get(0);
        Candidate candidate = best.candidate;
        if (unpriced.stream().anyMatch(old -> old.candidate.equals(candidate))) {
            // Its checkpoint is of a release that kept no prices.
            progress.restart();
            return new Found(
                    candidate.with(solver.solve(first, candidate.point()).prices()), best.objective, best.starts);
        }
        return best;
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

    /** Each solution's duals, and then its reduced costs. */
    private double[] savedPrices(Stage stage) {
        return found.stream()
                .map(one -> one.candidate.prices())
                .flatMap(prices -> Stream.of(
                        Arrays.copyOf(prices.duals(), stage.rows().size()),
                        Arrays.copyOf(prices.reduced(), stage.size())))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private void restore(double[] saved, double[] prices, Stage stage) {
        int size = stage.size();
        int rows = stage.rows().size();
        for (int at = size, from = rows; at < saved.length; at += size + 3, from += size + rows) {
            Prices known = prices.length == 0
                    ? Prices.NONE
                    : new Prices(
                            Arrays.copyOfRange(prices, from - rows, from),
                            Arrays.copyOfRange(prices, from, from + size));
            add(new Candidate(Arrays.copyOfRange(saved, at - size, at), saved[at], saved[at + 1], known), (int)
                    saved[at + 2]);
        }
    }
}
