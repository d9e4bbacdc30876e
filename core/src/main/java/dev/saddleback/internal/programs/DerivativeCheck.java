package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Curves;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.TwoStage;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Compares the derivatives of smooth terms from Java with central differences, at a few points. */
final class DerivativeCheck {
    private static final int SCENARIOS = 5;
    private static final double STEP = 1e-5;

    private DerivativeCheck() {}

    static void run(TwoStage problem, double[] start) {
        for (SmoothFunction function : problem.javaTerms().smooth()) {
            check("The first stage's smooth term", function, start, problem.variables());
        }
        for (JavaTerms.Cardinality term : problem.javaTerms().cardinalities()) {
            check("A cardinality term's argument", term.argument(), start, problem.variables());
        }
        if (problem.source() instanceof Scenarios.Callback source
                && source.shape().smooth()) {
            for (int i = 0; i < Math.min(SCENARIOS, source.count()); i++) {
                String who = "The smooth term of scenario " + (i + 1);
                source.callback()
                        .scenario(i)
                        .smooth()
                        .ifPresent(function ->
                                check(who, function, new double[problem.second().size()], problem.recourseVariables()));
            }
        }
    }

    private static void check(String who, SmoothFunction function, double[] centre, List<String> names) {
        // Random points miss the kinks of a generalised Hessian, which often lie at round numbers.
        SplittableRandom random = new SplittableRandom(1);
        int n = centre.length;
        for (int trial = 0; trial < 3; trial++) {
            double[] point =
                    Vectors.plus(centre, 1, random.doubles(n, -0.5, 0.5).toArray());
            double[] gradient = new double[n];
            double[][] hessian = new double[n][n];
            double value = Curves.add(function, point, gradient, (i, j, entry) -> hessian[i][j] = entry);
            for (int j = 0; j < n; j++) {
                double step = STEP * (1 + Math.abs(point[j]));
                double[] up = Vectors.with(point, new int[] {j}, new double[] {point[j] + step});
                double[] down = Vectors.with(point, new int[] {j}, new double[] {point[j] - step});
                compare(
                        who + " has a wrong gradient in " + names.get(j),
                        gradient[j],
                        function.value(up) - function.value(down),
                        value,
                        step,
                        point);
                double[] change = Vectors.plus(function.gradient(up), -1, function.gradient(down));
                for (int i = 0; i < n; i++) {
                    compare(
                            who + " has a wrong Hessian in " + names.get(i) + " and " + names.get(j),
                            hessian[i][j],
                            change[i],
                            gradient[i],
                            step,
                            point);
                }
            }
        }
    }

    private static void compare(String fault, double given, double change, double level, double step, double[] point) {
        double estimate = change / (2 * step);
        if (Double.isFinite(estimate)
                && !(Math.abs(given - estimate)
                        <= 1e-4 * (Math.abs(given) + Math.abs(estimate)) + 1e-12 * Math.abs(level) / step + 1e-8)) {
            throw new InvalidInputException(fault + ": at " + Arrays.toString(point) + " it gives " + given
                    + ", and differences give " + estimate + ". Correct the derivative.");
        }
    }
}
