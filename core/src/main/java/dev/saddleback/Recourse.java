package dev.saddleback;

/** One scenario's second stage at the reported first stage. Do not implement this interface. */
public interface Recourse {
    /** The scenario's number, counted from 1. {@link Problem#label} gives its label. */
    int scenario();

    double probability();

    /** The second-stage objective, psi2. */
    double value();

    /** The decisions, in the order of {@link Problem#recourseVariables()}. */
    double[] decisions();

    /**
     * How fast {@link #value()} grows with each constraint's right side, in the order of {@link
     * Problem#recourseConstraints()}. Empty unless {@link Settings#withDetails} asked for them.
     */
    default double[] duals() {
        return new double[0];
    }
}
