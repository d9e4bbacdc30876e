package dev.saddleback.internal.programs;

import dev.saddleback.Method;
import dev.saddleback.Risk;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.linear.SolverFailure;
import dev.saddleback.internal.methods.integers.Extensive;
import dev.saddleback.internal.methods.integers.Standing;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.RecourseSource;
import java.util.List;

/**
 * The scenarios at fixed decisions, where HiGHS solves them: for integers in stage 2, and for the method {@code extensive}.
 *
 * @param miss empty, or a sentence that says that the constraints across the scenarios cannot hold at these decisions
 */
record IntegerRecourse(OutcomeSurvey survey, String miss) {
    static boolean isNeeded(TwoStage problem, Settings settings) {
        return problem.second().integers().length > 0 || settings.method() == Method.EXTENSIVE;
    }

    static IntegerRecourse at(Session session, TwoStage problem, FirstStage first, double[] point, Settings settings) {
        TwoStage fixed = SpanningRows.fixed(problem, point);
        boolean spans = !problem.attitude().constraints().isEmpty();
        Route route = Route.of(
                spans ? fixed : fixed.withRisk(Risk.mean()), new FirstStage(fixed.first(), JavaTerms.NONE), settings);
        Method method = spans || settings.method() == Method.EXTENSIVE ? Method.EXTENSIVE : Method.CUTS;
        session.started(method, problem.scenarios());
        Workers workers = new Workers(session, problem, settings.redraw());
        int sign = problem.cautious().sign();
        RecourseSource source = RecourseSource.Simplex.whole(sign, settings.mipGap());
        String miss = "";
        if (spans) {
            Standing standing = new Standing(NestedSession.silent(session), settings, sign, 0);
            Extensive whole = new Extensive(route.problem(), workers, standing);
            try {
                List<String> missed = whole.loosen();
                miss = missed.isEmpty() ? "" : "On these scenarios " + String.join(", ", missed) + " cannot hold.";
                source = whole.solve().recourse();
            } catch (SolverFailure failure) {
                throw new Stopped(Status.FAILED, String.valueOf(failure.getMessage()));
            } catch (Stopped stopped) {
                // Then some scenario is at fault on its own, and the survey names it.
                if (stopped.status() != Status.INFEASIBLE) {
                    throw stopped;
                }
            }
        }
        return new IntegerRecourse(
                new OutcomeSurvey(workers, point, first.value(point), source, settings.details(), problem.cautious()),
                miss);
    }
}
