package dev.saddleback.internal.methods.paper;

import dev.saddleback.Method;
import dev.saddleback.internal.first.Matrices;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.methods.Brief;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.SolutionMethod;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.BuildNewton;
import dev.saddleback.internal.questions.Built;
import dev.saddleback.internal.questions.Flaw;
import dev.saddleback.internal.questions.WeighNewton;
import java.util.Optional;

/** {@code ippgda} and {@code accelerated}, which take the same problems and build the same blocks. */
public record PaperMethod(Method name) implements SolutionMethod {
    /** Beyond this, Algorithm 2's dense steps cost more than the interior method's sparse ones. */
    private static final int MOST_DENSE = 200;

    @Override
    public Optional<String> objection(Brief brief) {
        return brief.assumptions()
                .failure()
                .or(() -> brief.problem().first().size() > Matrices.MOST_VARIABLES
                        ? Optional.of("the first stage has more than the limit of " + Matrices.MOST_VARIABLES
                                + " variables for the paper's methods")
                        : Optional.empty());
    }

    @Override
    public Optional<String> drawback(Brief brief) {
        TwoStage problem = brief.problem();
        if (problem.scenarios() == 0
                && problem.javaTerms().balls().isEmpty()
                && brief.first().isConvex()) {
            return Optional.of("The problem is convex-concave and has no second stage.");
        }
        return isLarge(problem.second())
                ? Optional.of("The second stage is large, and sparse factors are faster.")
                : Optional.empty();
    }

    @Override
    public Solver load(Brief brief, Workers workers, Progress progress, boolean keeps) {
        if (keeps) {
            workers.reserve(workers.ask(new WeighNewton()).doubles());
        }
        boolean lastResort = brief.settings().method() != Method.AUTO || brief.hasOwnOperator();
        return new GradientSolver(name, workers, progress, brief.settings(), lastResort, test(brief, workers, keeps));
    }

    /** Tests the scenarios against the paper's assumptions, where that is still open and is cheap. */
    public static void complete(Brief brief, Workers workers) {
        if (brief.assumptions().admitRecourse()
                && !isLarge(brief.problem().second())
                && brief.assumptions().claimTest()) {
            test(brief, workers, false);
        }
    }

    /** Gives the number of scenarios that were drawn again. */
    private static int test(Brief brief, Workers workers, boolean keeps) {
        brief.assumptions().claimTest();
        Built built = workers.ask(new BuildNewton(keeps));
        if (built.flaw().filter(flaw -> flaw.kind() == Flaw.Kind.INVALID).isPresent()) {
            throw Stopped.by(built.flaw().get());
        }
        built.flaw().ifPresent(brief.assumptions()::add);
        return built.redrawn();
    }

    /** Whether Algorithm 2 would have a large dense block: of rows, of a smooth stage, or of an expanded square. */
    private static boolean isLarge(Stage second) {
        int dense = 0;
        for (Atom atom : second.objective().atoms()) {
            dense = Math.max(dense, atom.isSquare() ? atom.argument().size() : second.size());
        }
        return dense + Inequality.of(second).size() > MOST_DENSE;
    }
}
