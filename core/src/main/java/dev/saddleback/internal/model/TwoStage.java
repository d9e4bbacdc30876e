package dev.saddleback.internal.model;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Risk;
import dev.saddleback.Sampling;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The only implementation of {@link Problem}.
 *
 * @param second {@link Stage#NONE} if there is none; the scenarios are then ignored
 * @param readSeconds the time spent on reading the model and its data, which counts towards a result's time
 */
public record TwoStage(
        Stage first,
        Stage second,
        Scenarios source,
        JavaTerms javaTerms,
        List<String> notes,
        double readSeconds,
        Attitude attitude)
        implements Problem {
    /** One that is neutral. A problem that derives from another takes its attitude over. */
    public TwoStage(
            Stage first, Stage second, Scenarios source, JavaTerms javaTerms, List<String> notes, double readSeconds) {
        this(first, second, source, javaTerms, notes, readSeconds, Attitude.NEUTRAL);
    }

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

    public boolean hasIntegers() {
        return first.integers().length + second.integers().length > 0;
    }

    @Override
    public TwoStage relaxed() {
        if (!hasIntegers()) {
            return this;
        }
        List<String> told = new ArrayList<>(notes);
        told.add(
                "The integers are relaxed and may take fractions, so the objective is only a bound on that of the model as written.");
        return new TwoStage(
                first.relaxed(), second.relaxed(), source, javaTerms, List.copyOf(told), readSeconds, attitude);
    }

    /** The same with other scenarios. */
    public TwoStage with(Scenarios other) {
        return new TwoStage(first, second, other, javaTerms, notes, readSeconds, attitude);
    }

    @Override
    public Risk risk() {
        return attitude.risk();
    }

    @Override
    public TwoStage withRisk(Risk risk) {
        Risk checked = RiskTerms.of(risk).checked();
        if (scenarios() == 0 && !checked.isMean()) {
            throw new InvalidInputException("The risk " + checked
                    + " measures the values of stage 2, and the problem has none. Leave the risk out.");
        }
        return new TwoStage(
                first, second, source, javaTerms, notes, readSeconds, new Attitude(checked, attitude.constraints()));
    }

    /** The same with stages that have helpers after their own variables. */
    public TwoStage extended(Stage longerFirst, Stage longerSecond, Attitude left) {
        return new TwoStage(
                longerFirst, longerSecond, source, javaTerms.padded(first.size()), notes, readSeconds, left);
    }

    /** Whose risk it is: the min player's, unless the max player is alone. */
    public Player cautious() {
        List<Player> players = Stream.concat(first.variables().stream(), second.variables().stream())
                .filter(variable -> !variable.helper())
                .map(Variable::player)
                .distinct()
                .toList();
        return players.equals(List.of(Player.MAX)) ? Player.MAX : Player.MIN;
    }
}
