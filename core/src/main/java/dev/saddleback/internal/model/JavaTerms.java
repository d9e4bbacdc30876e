package dev.saddleback.internal.model;

import dev.saddleback.ProximalOperator;
import dev.saddleback.SmoothFunction;
import java.util.List;
import java.util.Map;

/**
 * The parts of a first stage that only Java can state. They stay with the coordinator.
 *
 * @param smooth added to psi1
 * @param operators a user's own f or g, which then stands alone for that player
 */
public record JavaTerms(
        List<SmoothFunction> smooth,
        Map<Player, ProximalOperator> operators,
        Map<Player, Ball> balls,
        List<Cardinality> cardinalities) {
    public static final JavaTerms NONE = new JavaTerms(List.of(), Map.of(), Map.of(), List.of());

    public JavaTerms withSmooth(List<SmoothFunction> others) {
        return new JavaTerms(others, operators, balls, cardinalities);
    }

    /** The same for a stage that has helpers after this many variables. */
    public JavaTerms padded(int size) {
        return new JavaTerms(
                smooth.stream()
                        .<SmoothFunction>map(function -> new PaddedFunction(function, size))
                        .toList(),
                operators,
                balls,
                cardinalities.stream()
                        .map(term -> new Cardinality(term.weight, new PaddedFunction(term.argument, size)))
                        .toList());
    }

    /** A player's variables, but for the helpers after them, stay within this distance of the centre. */
    public record Ball(double[] centre, double radius) {}

    /** The min player pays the weight where the function of the first stage is positive (equation 3.9). */
    public record Cardinality(double weight, SmoothFunction argument) {}
}
