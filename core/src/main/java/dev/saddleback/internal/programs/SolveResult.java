package dev.saddleback.internal.programs;

import dev.saddleback.Details;
import dev.saddleback.Exposure;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Outcomes;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.methods.integers.Standing;
import dev.saddleback.internal.model.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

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
        Map<String, Double> duals,
        Map<String, Double> reducedCosts,
        List<Double> stages,
        List<Local> localSolutions,
        Optional<Outcomes> outcomes,
        Optional<Details> details,
        OptionalDouble gapBound,
        Optional<Exposure> exposure,
        OptionalDouble bound,
        OptionalDouble gap)
        implements Solution {
    record LocalSolution(double objective, Map<String, Double> variables, int starts) implements Local {}

    /** This round of a growing sample, as the result of the whole job. */
    SolveResult ending(Status end, String reason, double total, int allIterations, double trueGap) {
        Kind known = end == Status.SOLVED ? kind : Kind.UNSOLVED;
        return ofJob(
                end, reason, total, known, method, residual, allIterations, OptionalDouble.of(trueGap), bound, gap);
    }

    /** This solution with the integers fixed, as the result of the search that chose them. */
    SolveResult proven(double total, Standing.Score score) {
        OptionalDouble least = OptionalDouble.of(score.gap() == 0 ? objective : score.bound());
        return ofJob(
                status,
                message,
                total,
                Kind.GLOBAL_OPTIMUM,
                Method.CUTS,
                score.gap(),
                score.steps(),
                gapBound,
                least,
                OptionalDouble.of(score.gap()));
    }

    /** The same decisions and answers, with the ending of the job that this solve was a part of. */
    private SolveResult ofJob(
            Status status,
            String message,
            double seconds,
            Kind kind,
            Method method,
            double residual,
            int iterations,
            OptionalDouble gapBound,
            OptionalDouble bound,
            OptionalDouble gap) {
        return new SolveResult(
                status,
                message,
                seconds,
                kind,
                method,
                objective,
                residual,
                iterations,
                scenarios,
                redrawn,
                variables,
                duals,
                reducedCosts,
                stages,
                localSolutions,
                outcomes,
                details,
                gapBound,
                exposure,
                bound,
                gap);
    }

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

    @Override
    public double dual(String constraint) {
        Double dual = duals.get(constraint);
        if (dual == null) {
            throw new InvalidInputException(
                    status != Status.SOLVED && duals.isEmpty()
                            ? "A result with the status " + status.label() + " has no dual for " + constraint
                                    + ". Test the status first."
                            : "The call names " + constraint + ", which is not a first-stage constraint."
                                    + Spelling.suggest(constraint, duals.keySet()));
        }
        return dual;
    }
}
