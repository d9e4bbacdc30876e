package dev.saddleback.benchmarks.internal.linear;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.benchmarks.internal.compare.Peer;
import dev.saddleback.benchmarks.internal.compare.Timing;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** The solvers of OR-Tools, by their own names. The ending {@code -barrier} chooses an interior-point method. */
public final class OrTools implements Peer {
    private static final String BARRIER = "-barrier";

    @Override
    public Timing solve(Problem problem, String name, double limitSeconds) {
        Loader.loadNativeLibraries();
        MPSolver solver = MPSolver.createSolver(name.replace(BARRIER, ""));
        if (solver == null) {
            throw new InvalidInputException(
                    "OR-Tools has no solver " + name + ". Try CLP, GLOP or HIGHS_LP, and with integers HIGHS or SCIP.");
        }
        ExtensiveForm.write(problem, new Builder(solver, solver.objective(), new ArrayList<>()));
        long limitMillis = (long) Math.ceil(1000 * limitSeconds);
        solver.setTimeLimit(limitMillis);
        MPSolverParameters parameters = new MPSolverParameters();
        if (name.endsWith(BARRIER)) {
            parameters.setIntegerParam(
                    MPSolverParameters.IntegerParam.LP_ALGORITHM,
                    MPSolverParameters.LpAlgorithmValues.BARRIER.swigValue());
        }
        long start = System.nanoTime();
        // Some solvers overrun their limit by minutes. Such a one is left to end with the JVM.
        boolean optimal = CompletableFuture.supplyAsync(() -> reachesOptimum(solver, parameters))
                .completeOnTimeout(false, limitMillis + 1000, TimeUnit.MILLISECONDS)
                .join();
        double seconds = (System.nanoTime() - start) * 1e-9;
        return new Timing(seconds, optimal ? solver.objective().value() : Double.NaN);
    }

    private static boolean reachesOptimum(MPSolver solver, MPSolverParameters parameters) {
        try {
            return solver.solve(parameters) == MPSolver.ResultStatus.OPTIMAL;
        } catch (IllegalArgumentException unknownStatus) {
            // At its time limit HiGHS ends with a status that the Java binding has no constant for.
            return false;
        }
    }

    private record Builder(MPSolver solver, MPObjective objective, List<MPVariable> variables)
            implements LinearProgram {
        @Override
        public void sense(boolean maximise) {
            objective.setOptimizationDirection(maximise);
        }

        @Override
        public void column(double lower, double upper, double cost, boolean integer) {
            MPVariable variable = solver.makeVar(lower, upper, integer, "");
            objective.setCoefficient(variable, cost);
            variables.add(variable);
        }

        @Override
        public void row(double lower, double upper, int[] columns, double[] coefficients) {
            MPConstraint row = solver.makeConstraint(lower, upper);
            for (int k = 0; k < columns.length; k++) {
                row.setCoefficient(variables.get(columns[k]), coefficients[k]);
            }
        }

        @Override
        public void constant(double value) {
            objective.setOffset(objective.offset() + value);
        }
    }
}
