package dev.saddleback;

import java.util.List;

/**
 * A two-stage stochastic minimax problem with its scenarios. It is immutable, and any number of jobs may share it.
 *
 * <p>Get one from a model file or from {@link #builder}. Do not implement this interface.
 */
public interface Problem {
    /** Begins a problem whose first stage has this many variables of the min player, x, and of the max player, y. */
    static ProblemBuilder builder(int minVariables, int maxVariables) {
        return new ProblemBuilder(minVariables, maxVariables);
    }
    /** The names of the first-stage variables. */
    List<String> variables();

    /** The names of the second-stage variables, in the order of {@link Recourse#decisions()}. */
    List<String> recourseVariables();

    /** The names of the second-stage constraints, in the order of {@link Recourse#duals()}. */
    List<String> recourseConstraints();

    /** The number of scenarios, N; 0 without a second stage. */
    int scenarios();

    /** The label that a table gave the scenario with this number, counted from 1; or else the number. */
    String label(int scenario);

    /** What stands in the place of the expectation of the scenarios' values; {@link Risk#mean} unless one was given. */
    Risk risk();

    /**
     * The same problem under another measure of risk.
     *
     * @throws InvalidInputException if the weights do not sum to 1
     */
    Problem withRisk(Risk risk);

    /** The same problem with its integers free to take fractions, and a note that says so if it has any. */
    Problem relaxed();

    /** What the user should know of how the input was read, such as ignored columns. One line each. */
    List<String> notes();
}
