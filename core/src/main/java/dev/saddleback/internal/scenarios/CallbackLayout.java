package dev.saddleback.internal.scenarios;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Scenario;
import dev.saddleback.Shape;
import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.ejml.simple.SimpleMatrix;

/** Where the entries of a callback's matrices stand among the columns that the second stage's formulas read. */
public final class CallbackLayout {
    /** One matrix of {@link Scenario}, row by row from its offset. */
    private record Part(int offset, int rows, int columns) {}

    private final Scenarios.Callback source;
    private final Shape shape;
    private final int size;
    private final Map<String, Part> parts = new LinkedHashMap<>();
    private int columns;

    public CallbackLayout(Scenarios.Callback source) {
        this.source = source;
        shape = source.shape();
        int nx = shape.minVariables();
        int ny = shape.maxVariables();
        size = nx + ny;
        part("Q", nx, nx);
        part("d", nx, 1);
        part("S", ny, ny);
        part("t", ny, 1);
        part("O", nx, ny);
        part("T", shape.minRows(), source.firstMin());
        part("W", shape.minRows(), nx);
        part("h", shape.minRows(), 1);
        part("A", shape.maxRows(), source.firstMax());
        part("B", shape.maxRows(), ny);
        part("c", shape.maxRows(), 1);
    }

    /** The second stage, in which every entry of every matrix is random. */
    public Stage stage() {
        int nx = shape.minVariables();
        List<Variable> variables = new ArrayList<>();
        Map<Integer, Formula> linear = new TreeMap<>();
        List<Product> products = new ArrayList<>();
        for (int j = 0; j < size; j++) {
            boolean min = j < nx;
            int own = min ? j : j - nx;
            variables.add(Variable.free((min ? "x2[" : "y2[") + (own + 1) + "]", min ? Player.MIN : Player.MAX));
            linear.put(j, entry(min ? "d" : "t", own, 0).times(min ? 1 : -1));
            for (int i = 0; i <= j; i++) {
                Formula coefficient = min
                        ? halved("Q", i, j)
                        : i < nx ? entry("O", i, own) : halved("S", i - nx, own).times(-1);
                products.add(new Product(i, j, coefficient));
            }
        }
        List<Row> rows = new ArrayList<>();
        for (int r = 0; r < shape.minRows(); r++) {
            Formula limit = entry("h", r, 0);
            rows.add(new Row(
                    "min row " + (r + 1),
                    Player.MIN,
                    row("W", r, 0),
                    row("T", r, 0),
                    r < shape.minEqualities() ? limit : Formula.MINUS_INFINITY,
                    limit));
        }
        for (int r = 0; r < shape.maxRows(); r++) {
            Formula limit = entry("c", r, 0);
            rows.add(new Row(
                    "max row " + (r + 1),
                    Player.MAX,
                    row("B", r, nx),
                    row("A", r, source.firstMin()),
                    r < shape.maxEqualities() ? limit : Formula.MINUS_INFINITY,
                    limit));
        }
        return new Stage(variables, rows, new Objective(Formula.ZERO, Linear.of(linear), products, List.of()));
    }

    /** The smooth term's quadratic part at 0, which stands for it in the test of convexity. */
    List<Product> smoothCurvature() {
        List<Product> products = new ArrayList<>();
        for (int j = 0; shape.smooth() && j < size; j++) {
            for (int i = 0; i <= j; i++) {
                products.add(new Product(
                        i, j, Formula.random(columns + i * size + j, null).times(i == j ? 0.5 : 1)));
            }
        }
        return products;
    }

    /** Calls back for each lane. Gives the columns, and adds each lane's smooth term to the list. */
    double[][] read(int[] scenarios, List<SmoothFunction> smooth, Scratch scratch) {
        double[][] lanes = scratch.take(columns + (shape.smooth() ? size * size : 0));
        for (double[] column : lanes) {
            Lanes.fill(column, 0, scenarios.length);
        }
        for (int s = 0; s < scenarios.length; s++) {
            int index = scenarios[s];
            Scenario scenario =
                    GuardedFunction.call(index, () -> source.callback().scenario(index));
            for (Map.Entry<String, Part> part : parts.entrySet()) {
                Optional<SimpleMatrix> matrix = scenario.matrix(part.getKey());
                if (matrix.isPresent()) {
                    copy(part.getKey(), matrix.get(), part.getValue(), lanes, s, index);
                }
            }
            if (shape.smooth()) {
                SmoothFunction function =
                        new GuardedFunction(index, scenario.smooth().orElse(null));
                smooth.add(function);
                copy("the Hessian", function.hessian(new double[size]), new Part(columns, size, size), lanes, s, index);
            } else if (scenario.smooth().isPresent()) {
                throw new InvalidInputException("scenario " + (index + 1)
                        + " has a smooth term, but its shape has none. Use Shape.withSmoothTerm().");
            }
        }
        return lanes;
    }

    private static void copy(String symbol, SimpleMatrix matrix, Part part, double[][] lanes, int lane, int scenario) {
        if (matrix.getNumRows() != part.rows || matrix.getNumCols() != part.columns) {
            throw new InvalidInputException("scenario " + (scenario + 1) + ": " + symbol + " is " + matrix.getNumRows()
                    + " x " + matrix.getNumCols() + ". The problem's shape needs " + part.rows + " x " + part.columns
                    + ".");
        }
        for (int i = 0; i < part.rows; i++) {
            for (int j = 0; j < part.columns; j++) {
                lanes[part.offset + i * part.columns + j][lane] = matrix.get(i, j);
            }
        }
    }

    private void part(String symbol, int rows, int width) {
        parts.put(symbol, new Part(columns, rows, width));
        columns += rows * width;
    }

    private Formula entry(String symbol, int i, int j) {
        Part part = Objects.requireNonNull(parts.get(symbol));
        return Formula.random(part.offset + i * part.columns + j, null);
    }

    /** The coefficient of z[i] z[j] in z'Mz / 2. */
    private Formula halved(String symbol, int i, int j) {
        return (i == j ? entry(symbol, i, i) : entry(symbol, i, j).plus(entry(symbol, j, i))).times(0.5);
    }

    private Linear row(String symbol, int r, int firstColumn) {
        Map<Integer, Formula> terms = new TreeMap<>();
        for (int j = 0; j < Objects.requireNonNull(parts.get(symbol)).columns; j++) {
            terms.put(firstColumn + j, entry(symbol, r, j));
        }
        return Linear.of(terms);
    }
}
