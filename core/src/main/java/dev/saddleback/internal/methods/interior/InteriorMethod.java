package dev.saddleback.internal.methods.interior;

import dev.saddleback.Method;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.methods.Brief;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.SolutionMethod;
import java.util.Optional;

/** The primal-dual interior-point method, for any convex-concave second stage. */
public record InteriorMethod() implements SolutionMethod {
    @Override
    public Method name() {
        return Method.INTERIOR;
    }

    @Override
    public Optional<String> objection(Brief brief) {
        return brief.hasOwnOperator()
                ? Optional.of("it cannot use a ProximalOperator of your own (state f and g through Proximals)")
                : Optional.empty();
    }

    @Override
    public Solver load(Brief brief, Workers workers, Progress progress, boolean keeps) {
        return new InteriorSolver(workers, progress, keeps);
    }
}
