package dev.saddleback.tests;

import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.events.Event;
import dev.saddleback.internal.engine.Jobs;
import dev.saddleback.internal.job.Program;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A solve that calls the test on its own thread after each iteration, so that trouble comes at a known moment. */
final class Interrupted implements Program<Solution> {
    interface Trouble {
        /** After the first iteration that the job tells of, {@code count} is 1. */
        void after(int count) throws Exception;
    }

    final List<Event> events = new CopyOnWriteArrayList<>();
    private final TwoStage problem;
    private final Settings settings;
    private final Program<Solution> program;
    private Trouble trouble;
    private int count;

    Interrupted(Problem problem, Settings settings) {
        this.problem = TwoStage.of(problem);
        this.settings = settings;
        program = Programs.solve(this.problem, settings);
    }

    Solution solve(Jobs jobs, Trouble given) throws Exception {
        trouble = given;
        return jobs.solve(this, problem, settings, events::add)
                .result()
                .toCompletableFuture()
                .get();
    }

    long seen(Class<? extends Event> kind) {
        return events.stream().filter(kind::isInstance).count();
    }

    @Override
    public Solution run(Session session) {
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().equals("iterated")) {
                trouble.after(++count);
            }
            try {
                return method.invoke(session, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        };
        return program.run((Session)
                Proxy.newProxyInstance(Session.class.getClassLoader(), new Class<?>[] {Session.class}, handler));
    }

    @Override
    public Solution abandon(Status status, String reason) {
        return program.abandon(status, reason);
    }
}
