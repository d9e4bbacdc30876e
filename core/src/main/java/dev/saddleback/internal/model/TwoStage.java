package dev.saddleback.internal.model;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import java.util.List;

/**
 * The only implementation of {@link Problem}.
 *
 * @param second {@link Stage#NONE} if there is none; the scenarios are then ignored
 * @param readSeconds the time spent on reading the model and its data, which counts towards a result's time
 */
public record TwoStage(
        Stage first, Stage second, Scenarios source, JavaTerms javaTerms, List<String> notes, double readSeconds)
        implements Problem {
    /** A problem with no second stage. */
    public static TwoStage alone(Stage first) {
        return new TwoStage(first, Stage.NONE, new Scenarios.Drawn(1, 0, Sampling.MC), JavaTerms.NONE, List.of(), 0);
    }

    public static TwoStage of(Problem problem) {
        if (problem instanceof TwoStage known) {
            return known;
        }
        throw new InvalidInputException(problem.getClass().getName()
                + " is not a problem that Saddleback made. Use Problem.builder or read a model.");
    }

    @Override
    public List<String> variables() {
        return first.shownNames();
    }

    @Override
    public List<String> recourseVariables() {
        return second.shownNames();
    }

    @Override
    public List<String> recourseConstraints() {
        return second.constraintNames();
    }

    @Override
    public int scenarios() {
        return second.isEmpty() ? 0 : source.count();
    }

    @Override
    public String label(int scenario) {
        if (scenario < 1 || scenario > scenarios()) {
            throw new InvalidInputException("There is no scenario " + scenario + ". Give 1 to " + scenarios() + ".");
        }
        return source.label(scenario - 1);
    }

    /** The same with other scenarios. */
    public TwoStage with(Scenarios other) {
        return new TwoStage(first, second, other, javaTerms, notes, readSeconds);
    }
}
