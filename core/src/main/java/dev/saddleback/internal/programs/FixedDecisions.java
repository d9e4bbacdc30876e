package dev.saddleback.internal.programs;

import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.TwoStage;
import java.util.List;

/** Solves each scenario afresh at fixed decisions. Only the second stage then decides the method. */
final class FixedDecisions {
    private final Setup setup;
    private final FirstStage first;
    private final Candidate candidate;

    FixedDecisions(
            Session session, TwoStage problem, FirstStage first, double[] point, Method method, Settings settings) {
        this.first = first;
        candidate = new Candidate(point, Double.NaN, Double.NaN);
        FirstStage frozen = first.frozen(point);
        TwoStage recourse =
                new TwoStage(frozen.stage(), problem.second(), problem.source(), JavaTerms.NONE, List.of(), 0);
        Settings plain = Settings.defaults()
                .withMethod(method == Method.CUTS ? Method.INTERIOR : method)
                .withRedraw(settings.redraw())
                .withDetails(settings.details());
        setup = new Setup(session, recourse, frozen, plain, new Progress(session, plain, first::value), false);
    }

    Method method() {
        return setup.choice().method();
    }

    OutcomeSurvey survey() {
        return setup.survey(first, candidate, false);
    }

    /** Changes to a sturdier method for later surveys, and tells whether there was one. */
    boolean fallBack() {
        return setup.fallBack(false);
    }

    Appraisal appraise(TwoStage problem) {
        Appraisal appraisal = new Appraisal(problem, survey());
        return appraisal.whole() || !fallBack() ? appraisal : new Appraisal(problem, survey());
    }
}
