package dev.saddleback.internal.methods.interior;

import dev.saddleback.Status;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.Stopping;
import dev.saddleback.internal.questions.Suspect;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One convex-concave problem on its way through the attempts and the tests, until an ending is proved. */
final class ConvexSolve {
    /** In a problem that is proved feasible, a row may be missed by this share of its terms where rounding ends the path. */
    private static final double NEARLY_HOLDS = 1e-9;

    private final ScaledProblem problem;
    private final Progress progress;
    private final boolean resumable;
    private final List<Search> searches = new ArrayList<>();
    private boolean feasible;
    private boolean held;

    /** Checkpoints hold the iterates of a resumable one. */
    ConvexSolve(ScaledProblem problem, Progress progress, boolean resumable) {
        this.problem = problem;
        this.progress = progress;
        this.resumable = resumable;
    }

    /**
     * The solution.
     *
     * @throws Stopped if there is none, or none is found
     */
    Candidate run() {
        Snapshot saved = resumable ? problem.second.workers.session().resumed() : Snapshot.EMPTY;
        Attempt first = SavedIterates.attemptOf(saved).orElse(Attempt.BOLD);
        Certificates certificates = new Certificates(problem);
        return attempt(first, saved)
                .or(() -> first == Attempt.BOLD ? Optional.empty() : attempt(Attempt.BOLD, Snapshot.EMPTY))
                .or(() -> {
                    feasible = certificates.checkFeasible();
                    return searches.stream()
                            .flatMap(search -> accepted(search).stream())
                            .findFirst();
                })
                .or(() -> attempt(Attempt.CAREFUL, Snapshot.EMPTY))
                .or(() -> {
                    if (feasible) {
                        certificates.checkBounded();
                    }
                    return attempt(Attempt.LITERAL, Snapshot.EMPTY);
                })
                .orElseThrow(() -> failure(certificates));
    }

    /** Whether the workers still hold the solution's second stages. */
    boolean isHeld() {
        return held && !problem.isFolded();
    }

    private Optional<Candidate> attempt(Attempt attempt, Snapshot saved) {
        ScaledProblem scaled = attempt.wary ? problem : problem.literal();
        return scaled.open(attempt.formulation, attempt.weighting).flatMap(system -> {
            Search search = new Search(
                    system, problem, progress, () -> resumable ? SavedIterates.of(system, attempt) : Snapshot.EMPTY);
            searches.add(search);
            PathFollowing path = scaled.path(system, attempt.careful);
            boolean reached = path.follow(search, SavedIterates.restore(system, attempt, saved));
            Optional<Candidate> solution = accepted(search);
            held = solution.isPresent() && reached && search.isCurrent();
            if (solution.isEmpty()) {
                search.diagnose();
            } else if (path.jam.isFarOut() && !feasible) {
                feasible = new Certificates(problem).checkFeasible();
                held = false;
            }
            return solution;
        });
    }

    private Optional<Candidate> accepted(Search search) {
        Stopping stopping = progress.stopping();
        return search.best()
                .filter(best -> stopping.holds(best.errors().violation())
                        || (feasible && best.errors().primal() <= NEARLY_HOLDS))
                .map(best -> problem.reported(best.candidate()))
                .filter(candidate -> stopping.acceptable(candidate.residual()));
    }

    private Stopped failure(Certificates certificates) {
        Certificates literal = new Certificates(problem.literal());
        if (problem.scaling.doubts() && literal.checkFeasible()) {
            literal.checkBounded();
        }
        searches.stream()
                .flatMap(search -> search.nearest().stream())
                .min(Comparator.comparingDouble(Candidate::residual))
                .ifPresent(progress::fallBackTo);
        String worst = searches.stream()
                .flatMap(search -> search.worst().stream())
                .min(Comparator.comparingDouble(Suspect::size))
                .map(suspect -> " It is furthest from a solution at " + suspect.names() + " in "
                        + certificates.place(suspect) + ".")
                .orElse("");
        List<String> misfits = problem.scaling.misfits();
        return new Stopped(
                Status.NUMERICAL_ERROR,
                "The interior method stalled before it met the tolerance, and the result is its best point." + worst
                        + (misfits.isEmpty()
                                ? ""
                                : " These numbers are far from the others: " + String.join("; ", misfits) + ".")
                        + (progress.stopping().given() ? " Loosen Settings.withTolerance, or run" : " Run")
                        + " Engine.check for coefficient ranges that hurt.");
    }
}
