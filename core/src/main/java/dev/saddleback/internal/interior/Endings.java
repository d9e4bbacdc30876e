package dev.saddleback.internal.interior;

import dev.saddleback.Status;
import dev.saddleback.internal.rounds.Session;
import dev.saddleback.internal.rounds.Stopped;
import dev.saddleback.internal.rounds.Tally;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Tells why a path did not converge, by solving problems that always have a solution. */
final class Endings {
    /** Scaled violations whose squares sum to less than twice this count as none. */
    static final double FEASIBLE = 1e-15;

    private final InteriorSolver.Instance problem;
    private final Session session;

    Endings(InteriorSolver.Instance problem, Session session) {
        this.problem = problem;
        this.session = session;
    }

    /** Minimises the rows' squared violations. If that minimum is certainly positive, the problem is infeasible. */
    void checkFeasible() {
        Optional<Extensive.Verdict> verdict = solve(true, 0);
        if (verdict.isEmpty() || verdict.get().objective() <= FEASIBLE) {
            return;
        }
        List<Tally.Note> suspects = verdict.get().suspects();
        double largest = suspects.stream().mapToDouble(Tally.Note::rank).max().orElse(0);
        List<String> parts = new ArrayList<>();
        for (Tally.Note note : suspects) {
            if (note.rank()
                            > (parts.size() < 2
                                                    && note.scenario() >= 0
                                                    && suspects.get(0).scenario() < 0
                                            ? 1e-3
                                            : 0.02)
                                    * largest
                    && parts.size() < 3) {
                parts.add((note.scenario() < 0 ? "in stage 1, " : "in scenario " + (note.scenario() + 1) + ", ")
                        + note.text());
            }
        }
        throw new Stopped(
                Status.INFEASIBLE,
                "The problem is infeasible. These cannot all hold: " + String.join("; ", parts)
                        + ". Relax one of them, or allow a shortfall at a cost.");
    }

    /** Pulls every variable towards 0, ever more weakly. One that goes further in proportion has nothing else to hold it. */
    void checkBounded() {
        Tally.Note runaway = null;
        double force = Double.POSITIVE_INFINITY;
        for (double pull : new double[] {1e-3, 1e-5, 1e-7}) {
            Optional<Tally.Note> furthest = solve(false, pull).flatMap(Endings::largest);
            if (furthest.isPresent()) {
                double needed = pull * furthest.get().rank();
                runaway = needed > 0.3 * force && furthest.get().rank() > 10 ? furthest.get() : null;
                force = needed;
            }
        }
        if (runaway != null) {
            throw Stopped.unbounded(
                    runaway.text().substring(1),
                    runaway.scenario() < 0 ? "" : " in scenario " + (runaway.scenario() + 1),
                    runaway.text().startsWith("+"));
        }
    }

    private static Optional<Tally.Note> largest(Extensive.Verdict verdict) {
        return verdict.suspects().stream().max(Comparator.comparingDouble(Tally.Note::rank));
    }

    private Optional<Extensive.Verdict> solve(boolean elastic, double pull) {
        Extensive system = problem.open(elastic, pull);
        List<Extensive.Verdict> found = new ArrayList<>();
        problem.path(system, true, false)
                .follow(
                        state -> {
                            session.poll();
                            boolean vanished = elastic && state.objective() <= FEASIBLE && state.primal() < 1e-8;
                            if (vanished
                                    || state.gap()
                                            <= 1e-6 * (elastic ? state.objective() : system.size(state.objective()))) {
                                Extensive.Verdict verdict = system.verify(0);
                                double size = elastic ? verdict.objective() : system.size(verdict.objective());
                                if (vanished
                                        || (verdict.relative() < (elastic ? 1e-6 : 1e-4)
                                                && verdict.gap() <= 1e-2 * size)) {
                                    found.add(verdict);
                                }
                            }
                            return !found.isEmpty();
                        },
                        false);
        return found.stream().findFirst();
    }
}
