package dev.saddleback.internal.methods.cuts;

import dev.saddleback.Method;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.methods.Brief;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.SolutionMethod;
import dev.saddleback.internal.methods.interior.InteriorMethod;
import dev.saddleback.internal.model.Convexity;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.questions.RecourseSource;
import java.util.List;
import java.util.Optional;

/** The cutting-plane method, for a convex-concave problem whose second stage sees one player's first stage. */
public record CutsMethod() implements SolutionMethod {
    @Override
    public Method name() {
        return Method.CUTS;
    }

    @Override
    public boolean takesRisk() {
        return true;
    }

    @Override
    public Optional<String> objection(Brief brief) {
        return new InteriorMethod()
                .objection(brief)
                .or(() -> Oracle.objection(brief.problem()))
                .or(() -> nonconvex(brief.first()));
    }

    @Override
    public Solver load(Brief brief, Workers workers, Progress progress, boolean keeps) {
        Oracle oracle = new Oracle(brief, workers, progress);
        if (keeps) {
            workers.reserve(oracle.storage());
        }
        return new Solver() {
            @Override
            public int redrawn() {
                return oracle.redrawn();
            }

            @Override
            public void begin(FirstStage first) {
                // The first master problem tests the first stage's constraints.
            }

            @Override
            public RecourseSource recourseAt(FirstStage first, Candidate candidate, boolean solved) {
                return oracle.source(first, candidate.point());
            }

            @Override
            public Candidate solve(FirstStage first, double[] start) {
                // A method that gave up has left a better start than the user's.
                double[] from =
                        progress.last().map(last -> last.candidate().point()).orElse(start);

                return new CuttingPlanes(first, from, oracle, workers, progress).solve();
            }
        };
    }

    private static Optional<String> nonconvex(FirstStage first) {
        if (first.isConvex()) {
            return Optional.empty();
        }
        Optional<String> culprit = Convexity.flaw(first.stage(), Player.MIN, false, List.of())
                .map(Variable::name)
                .or(() -> first.stage().objective().atoms().stream()
                        .filter(first::isNonconvexKink)
                        .map(atom -> first.stage().names().get(atom.argument().columns()[0]))
                        .findFirst());
        return Optional.of(culprit.map(name -> "stage 1 is not convex in " + name)
                .orElse("a stage 1 term from Java is not known to be convex (see SmoothFunction.convex)"));
    }
}
