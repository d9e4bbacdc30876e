package dev.saddleback.internal.coordinator;

import dev.saddleback.Result;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Program;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import java.util.function.ToDoubleFunction;

/** A program that computes one number. */
record Script(ToDoubleFunction<Session> body) implements Program<Script.Ending> {
    record Ending(Status status, String message, double seconds, double value) implements Result {}

    @Override
    public Ending run(Session session) {
        try {
            return new Ending(Status.SOLVED, "", 0, body.applyAsDouble(session));
        } catch (Stopped stopped) {
            return abandon(stopped.status(), stopped.reason());
        }
    }

    @Override
    public Ending abandon(Status status, String reason) {
        return new Ending(status, reason, 0, Double.NaN);
    }
}
