package dev.saddleback.internal.methods.smooth;

import dev.saddleback.Method;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.methods.Brief;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.SolutionMethod;
import dev.saddleback.internal.methods.interior.InteriorMethod;
import dev.saddleback.internal.rewrites.RiskRows;
import java.util.Optional;

/** What {@code interior} stands for when the problem still has a risk. */
public record SmoothRiskMethod() implements SolutionMethod {
    @Override
    public Method name() {
        return Method.INTERIOR;
    }

    @Override
    public boolean takesRisk() {
        return true;
    }

    @Override
    public Optional<String> objection(Brief brief) {
        return new InteriorMethod()
                .objection(brief)
                .or(() -> RiskRows.objection(brief.problem()).map(why -> "the problem has a risk measure, and " + why));
    }

    @Override
    public Solver load(Brief brief, Workers workers, Progress progress, boolean keeps) {
        return new RateSearch(brief, workers, progress, new InteriorMethod().load(brief, workers, progress, keeps));
    }
}
