package dev.saddleback.tests;

import dev.saddleback.Problem;
import dev.saddleback.formats.Models;
import dev.saddleback.internal.lanes.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A seeded two-stage linear program that is feasible and bounded, often degenerate, and can be written in other ways. */
final class RandomProgram {
    private static final int FIRST = 3;
    private static final int SIZE = 10;
    private static final int SCENARIOS = 3;

    /** {@code coefficients z >= sides}, or with a sense of -1 or 0, {@code <=} or {@code =}. */
    private record Constraint(double[] coefficients, int sense, double[] sides) {}

    private final Random random;
    private final List<Constraint> rows = new ArrayList<>();
    private final double[] lower = new double[SIZE];
    private final double[] upper = new double[SIZE];
    private final double[] costs = new double[SIZE];
    private double[] chances = {0.5, 0.3, 0.2};
    private double penalty;

    /** The sides come from a point that meets them, and the costs from prices that bound the objective. */
    RandomProgram(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        double[][] points = new double[SCENARIOS][SIZE];
        for (int j = 0; j < SIZE; j++) {
            lower[j] = random.nextInt(5) == 0 ? Double.NEGATIVE_INFINITY : 0;
            upper[j] = random.nextInt(3) == 0 ? 6 : Double.POSITIVE_INFINITY;
            costs[j] = (lower[j] == 0 ? random.nextInt(4) : 0) - (upper[j] == 6 ? random.nextInt(4) : 0);
            for (int s = 0; s < SCENARIOS; s++) {
                points[s][j] = s > 0 && j < FIRST ? points[0][j] : Math.max(0, random.nextInt(9) - 2);
            }
        }
        for (int r = 0; r < 6; r++) {
            double[] row = new double[SIZE];
            Arrays.setAll(row, j -> random.nextInt(5) < 2 ? random.nextInt(9) - 4 : 0);
            row[FIRST + r] = 1 + random.nextInt(3);
            int sense = random.nextInt(3) - 1;
            int room = random.nextInt(3);
            int price = sense == 0 ? random.nextInt(7) - 3 : sense * random.nextInt(4);
            rows.add(new Constraint(
                    row,
                    sense,
                    Arrays.stream(points)
                            .mapToDouble(z -> Vectors.dot(row, z) - sense * room)
                            .toArray()));
            Arrays.setAll(costs, j -> costs[j] + price * row[j]);
        }
    }

    /** Gives every variable and row another unit, and multiplies the objective by the factor. */
    RandomProgram inOtherUnits(double factor) {
        for (int j = 0; j < SIZE; j++) {
            double unit = power();
            lower[j] /= unit;
            upper[j] /= unit;
            costs[j] *= unit * factor;
            for (Constraint row : rows) {
                row.coefficients[j] *= unit;
            }
        }
        rows.replaceAll(row -> times(row, power()));
        return this;
    }

    RandomProgram withLooseBounds(double limit) {
        Arrays.setAll(lower, j -> Math.max(-limit, lower[j]));
        Arrays.setAll(upper, j -> Math.min(limit, upper[j]));
        return this;
    }

    /** Adds a multiple of a row, a sum of two, and a budget that never binds. */
    RandomProgram withRedundantRows() {
        Constraint a = times(rows.get(0), rows.get(0).sense < 0 ? -1 : 1);
        Constraint b = times(rows.get(1), rows.get(1).sense < 0 ? -1 : 1);
        rows.add(times(rows.get(2), 3));
        rows.add(new Constraint(Vectors.plus(a.coefficients, 1, b.coefficients), 1, Vectors.plus(a.sides, 1, b.sides)));
        rows.add(new Constraint(Vectors.filled(SIZE, 1), -1, Vectors.filled(SCENARIOS, 1e15)));
        return this;
    }

    /** Puts 1e-14 in the place of a 0 in a row, in the costs and in the bounds. */
    RandomProgram withNoise() {
        for (double[] numbers : List.of(rows.get(random.nextInt(rows.size())).coefficients, costs, lower)) {
            int[] zeros = IntStream.range(0, SIZE).filter(j -> numbers[j] == 0).toArray();
            if (zeros.length > 0) {
                numbers[zeros[random.nextInt(zeros.length)]] = 1e-14;
            }
        }
        return this;
    }

    /** Lets each row be missed at this price. */
    RandomProgram withPenalty(double price) {
        penalty = price;
        return this;
    }

    /** Splits a copy of this probability off the first scenario. */
    RandomProgram withUnlikelyCopy(double chance) {
        chances = new double[] {chances[0] - chance, chances[1], chances[2], chance};
        return this;
    }

    Problem problem() {
        StringBuilder text = new StringBuilder("random k ~ discrete(")
                .append(Arrays.toString(IntStream.range(0, chances.length)
                        .map(s -> s % SCENARIOS)
                        .toArray()))
                .append(", ")
                .append(Arrays.toString(chances))
                .append(");\n");
        declare(text, 0, FIRST);
        text.append("objective: ").append(sum(costs, 0, FIRST)).append(";\nstage 2;\n");
        declare(text, FIRST, SIZE);
        StringBuilder misses = new StringBuilder();
        for (int r = 0; r < rows.size(); r++) {
            Constraint row = rows.get(r);
            String miss = "";
            if (penalty > 0) {
                text.append("min var over" + r + " >= 0; min var under" + r + " >= 0;\n");
                misses.append(" + " + penalty + " * (over" + r + " + under" + r + ")");
                miss = " - over" + r + " + under" + r;
            }
            text.append("s.t. r" + r + ": " + sum(row.coefficients, 0, SIZE) + miss
                            + List.of(" <= ", " = ", " >= ").get(row.sense + 1))
                    .append("(if k < 0.5 then " + row.sides[0] + " else if k < 1.5 then " + row.sides[1] + " else "
                            + row.sides[2] + ");\n");
        }
        text.append("objective: ")
                .append(sum(costs, FIRST, SIZE))
                .append(misses)
                .append(";\n");
        return Models.parse(text.toString(), "random").enumerate();
    }

    private void declare(StringBuilder text, int from, int to) {
        for (int j = from; j < to; j++) {
            List<String> bounds = new ArrayList<>();
            if (Double.isFinite(lower[j])) {
                bounds.add(">= " + lower[j]);
            }
            if (Double.isFinite(upper[j])) {
                bounds.add("<= " + upper[j]);
            }
            text.append("min var z" + j + " " + String.join(", ", bounds) + ";\n");
        }
    }

    private static String sum(double[] coefficients, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(j -> "(" + coefficients[j] + ") * z" + j)
                .collect(Collectors.joining(" + "));
    }

    private static Constraint times(Constraint row, double factor) {
        return new Constraint(
                Vectors.times(factor, row.coefficients),
                factor < 0 ? -row.sense : row.sense,
                Vectors.times(factor, row.sides));
    }

    private double power() {
        return Math.pow(10, random.nextInt(9) - 4);
    }
}
