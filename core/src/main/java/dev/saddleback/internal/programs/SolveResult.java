package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Outcomes;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The only implementation of {@link Solution}. */
record SolveResult(
        Status status,
        String message,
        double seconds,
        Kind kind,
        Method method,
        double objective,
        double residual,
        int iterations,
        int scenarios,
        int redrawn,
        Map<String, Double> variables,
        List<Local> localSolutions,
        Optional<Outcomes> outcomes)
        implements Solution {
    record Place(double objective, Map<String, Double> variables, int starts) implements Local {}

    @Override
    public double value(String name) {
        Double value = variables.get(name);
        if (value == null) {
            throw variables.isEmpty()
                    ? new InvalidInputException("A result with the status " + status.label() + " has no value for "
                            + name + ". Test the status first.")
                    : Validation.unknown("The call names", name, List.copyOf(variables.keySet()));
        }
        return value;
    }
}
