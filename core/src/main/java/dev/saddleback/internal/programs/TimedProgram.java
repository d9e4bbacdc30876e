package dev.saddleback.internal.programs;

import dev.saddleback.Result;
import dev.saddleback.Settings;
import dev.saddleback.internal.job.Program;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.model.TwoStage;

/** A program that keeps its time, and turns an early end into a result. */
abstract class TimedProgram<R extends Result> implements Program<R> {
    final TwoStage problem;
    final Settings settings;
    private final long begun = System.nanoTime();

    TimedProgram(TwoStage problem, Settings settings) {
        this.problem = problem;
        this.settings = settings;
    }

    abstract R compute(Session session);

    @Override
    public final R run(Session session) {
        try {
            return compute(session);
        } catch (Stopped stopped) {
            return abandon(stopped.status(), stopped.reason());
        }
    }

    final double seconds() {
        return problem.readSeconds() + (System.nanoTime() - begun) * 1e-9;
    }
}
