package dev.saddleback.internal.linear;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Puts linear stages together into a {@link LinearProgram}. */
public final class ProgramBuilder {
    private final DoubleStream.Builder lower = DoubleStream.builder();
    private final DoubleStream.Builder upper = DoubleStream.builder();
    private final IntStream.Builder integers = IntStream.builder();
    private final SparseRows.Builder rows = new SparseRows.Builder();
    private double[] cost = new double[64];
    private double constant;
    private int size;
    private int rowCount;

    /** Adds a column, and gives its position. */
    public int column(double low, double high) {
        lower.add(low);
        upper.add(high);
        cost = size < cost.length ? cost : Arrays.copyOf(cost, 2 * size);
        return size++;
    }

    public int free() {
        return column(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public void charge(int column, double more) {
        cost[column] += more;
    }

    /** Adds a row, and gives its position. */
    public int row(Map<Integer, Double> terms, double low, double high) {
        terms.forEach(rows::entry);
        rows.end(low, high);
        return rowCount++;
    }

    /**
     * Adds a stage's variables and rows in their order, and gives the position of its first variable.
     *
     * @param numbers the value of each coefficient
     * @param weight the factor on its objective
     * @param linked the position of each first-stage variable
     */
    public int add(Stage stage, ToDoubleFunction<Formula> numbers, double weight, IntUnaryOperator linked) {
        if (stage.objective().products().stream().anyMatch(term -> numbers.applyAsDouble(term.coefficient()) != 0)) {
            throw new InvalidInputException(
                    "A scenario has a quadratic objective, and integers in stage 2 need a linear one. Give a Q of 0.");
        }
        int offset = size;
        for (Variable variable : stage.variables()) {
            int column = column(numbers.applyAsDouble(variable.lower()), numbers.applyAsDouble(variable.upper()));
            if (variable.integer()) {
                integers.add(column);
            }
        }
        Linear costs = stage.objective().linear();
        for (int k = 0; k < costs.size(); k++) {
            charge(offset + costs.columns()[k], weight * numbers.applyAsDouble(costs.coefficients()[k]));
        }
        constant += weight * numbers.applyAsDouble(stage.objective().constant());
        for (Row row : stage.rows()) {
            entries(row.own(), numbers, column -> offset + column);
            entries(row.linking(), numbers, linked);
            rows.end(numbers.applyAsDouble(row.lower()), numbers.applyAsDouble(row.upper()));
        }
        rowCount += stage.rows().size();
        return offset;
    }

    public LinearProgram build() {
        return new LinearProgram(
                Arrays.copyOf(cost, size),
                constant,
                lower.build().toArray(),
                upper.build().toArray(),
                integers.build().toArray(),
                rows.build());
    }

    private void entries(Linear terms, ToDoubleFunction<Formula> numbers, IntUnaryOperator position) {
        for (int k = 0; k < terms.size(); k++) {
            rows.entry(position.applyAsInt(terms.columns()[k]), numbers.applyAsDouble(terms.coefficients()[k]));
        }
    }
}
