package dev.saddleback.internal.methods.interior;

import dev.saddleback.Status;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.questions.Suspect;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Tells why a path did not converge, by solving problems that always have a solution. */
final class Certificates {

    private final InteriorSolver.Instance problem;
    private final Session session;

    Certificates(InteriorSolver.Instance problem, Session session) {
        this.problem = problem;
        this.session = session;
    }

    /** Minimises the rows' squared violations. If that minimum is certainly positive, the problem is infeasible. */
    void checkFeasible() {
        Optional<NewtonSystem.Verdict> verdict = solve(true, 0);
        if (verdict.isEmpty() || verdict.get().objective() <= StandardForm.FEASIBLE) {
            return;
        }
        List<Suspect> suspects = verdict.get().suspects();
        double largest = suspects.stream()
                .mapToDouble(suspect -> Math.abs(suspect.size()))
                .max()
                .orElse(0);
        List<String> parts = new ArrayList<>();
        for (Suspect note : suspects) {
            if (Math.abs(note.size())
                            > (parts.size() < 2
                                                    && note.scenario() >= 0
                                                    && suspects.get(0).scenario() < 0
                                            ? 1e-3
                                            : 0.02)
                                    * largest
                    && parts.size() < 3) {
                parts.add((note.scenario() < 0 ? "in stage 1, " : "in scenario " + (note.scenario() + 1) + ", ")
                        + note.names());
            }
        }
        throw new Stopped(
                Status.INFEASIBLE,
                "The problem is infeasible. These cannot all hold: " + String.join("; ", parts)
                        + ". Relax one of them, or allow a shortfall at a cost.");
    }

    /** Pulls every variable towards 0, ever more weakly. One that goes further in proportion has nothing else to hold it. */
    void checkBounded() {
        Suspect runaway = null;
        double force = Double.POSITIVE_INFINITY;
        for (double pull : new double[] {1e-3, 1e-5, 1e-7}) {
            Optional<Suspect> furthest = solve(false, pull).flatMap(Certificates::largest);
            if (furthest.isPresent()) {
                double needed = pull * Math.abs(furthest.get().size());
                runaway = needed > 0.3 * force && Math.abs(furthest.get().size()) > 10 ? furthest.get() : null;
                force = needed;
            }
        }
        if (runaway != null) {
            throw Stopped.unbounded(
                    runaway.names(),
                    runaway.scenario() < 0 ? "" : " in scenario " + (runaway.scenario() + 1),
                    runaway.size() > 0);
        }
    }

    private static Optional<Suspect> largest(NewtonSystem.Verdict verdict) {
        return verdict.suspects().stream().max(Comparator.comparingDouble(suspect -> Math.abs(suspect.size())));
    }

    private Optional<NewtonSystem.Verdict> solve(boolean elastic, double pull) {
        NewtonSystem system = problem.open(elastic, pull);
        List<NewtonSystem.Verdict> found = new ArrayList<>();
        problem.path(system, true, false)
                .follow(
                        state -> {
                            session.poll();
                            boolean vanished =
                                    elastic && state.objective() <= StandardForm.FEASIBLE && state.primal() < 1e-8;
                            if (vanished
                                    || state.gap()
                                            <= 1e-6 * (elastic ? state.objective() : system.size(state.objective()))) {
                                NewtonSystem.Verdict verdict = system.verify(0);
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
