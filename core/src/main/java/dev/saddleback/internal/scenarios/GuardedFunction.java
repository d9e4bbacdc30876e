package dev.saddleback.internal.scenarios;

import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.questions.CallbackThread;
import dev.saddleback.internal.questions.ScenarioException;
import java.util.Objects;
import java.util.function.Supplier;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A scenario's smooth term from Java, whose faults name the scenario.
 *
 * @param function missing where the scenario has none, which counts as 0
 */
record GuardedFunction(int scenario, @Nullable SmoothFunction function) implements SmoothFunction {
    /** Runs a user's code. Errors are caught too, since one that reached an actor would end the JVM. */
    static <T> T call(int scenario, Supplier<T> code) {
        CallbackThread watched = Thread.currentThread() instanceof CallbackThread thread ? thread : null;
        if (watched != null) {
            watched.enter(scenario);
        }
        try {
            return Objects.requireNonNull(code.get(), "the callback gave null");
        } catch (OutOfMemoryError e) {
            throw e;
        } catch (RuntimeException | Error e) {
            throw new ScenarioException(scenario, e);
        } finally {
            if (watched != null) {
                watched.leave();
            }
        }
    }

    @Override
    public double value(double[] point) {
        SmoothFunction own = function;
        return own == null ? 0 : call(scenario, () -> own.value(point));
    }

    @Override
    public double[] gradient(double[] point) {
        SmoothFunction own = function;
        double[] gradient = own == null ? new double[point.length] : call(scenario, () -> own.gradient(point));
        if (gradient.length != point.length) {
            throw new ScenarioException(
                    scenario,
                    "its smooth term's gradient has " + gradient.length + " entries. Give " + point.length
                            + ", one for each variable.");
        }
        return gradient;
    }

    @Override
    public SimpleMatrix hessian(double[] point) {
        SmoothFunction own = function;
        return own == null ? new SimpleMatrix(point.length, point.length) : call(scenario, () -> own.hessian(point));
    }
}
