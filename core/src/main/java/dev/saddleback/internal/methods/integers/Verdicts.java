package dev.saddleback.internal.methods.integers;

import dev.saddleback.Method;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Stopped;

/** How a search ends without a solution. */
final class Verdicts {
    private Verdicts() {}

    static Stopped infeasible() {
        return new Stopped(
                Status.INFEASIBLE,
                "The problem is infeasible: no decisions meet every constraint with whole numbers for the integers."
                        + " Problem.relaxed shows whether fractions would, and otherwise names what conflicts.");
    }

    static Stopped infeasibleAnyway() {
        return new Stopped(
                Status.INFEASIBLE,
                "The problem is infeasible: no decisions meet every constraint. Settings.withMethod(Method.INTERIOR) may name what conflicts.");
    }

    static Stopped stalled(Method method) {
        return new Stopped(
                Status.NUMERICAL_ERROR,
                "The method " + method.label() + " could not close the gap with an answer that holds on the data."
                        + " Make big M constants and bounds as small as they can be, and run Engine.check for coefficient ranges that hurt.");
    }
}
