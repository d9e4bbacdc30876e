package dev.saddleback.formats.internal.export;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.lanes.Pattern;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Quadratic;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Symmetric;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Rewrites a second stage so that only costs, matrix entries and right-hand sides are random, which is all that every
 * reader of SMPS takes. It gets at least one variable and one row, for the time file to name.
 */
final class PortableStage {
    /** A pivot counts as 0 below this share of its entry on the diagonal. */
    private static final double ZERO_PIVOT = 1e-12;

    /** The most products of formulas that a random Hessian may take to factor. */
    private static final long MOST_WORK = 2_000_000;

    private final Player player;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final List<Product> products = new ArrayList<>();
    private long work;

    private PortableStage(Player player) {
        this.player = player;
    }

    /** The stage's only atoms must be squares. */
    static Stage of(Stage stage, Player player) {
        PortableStage portable = new PortableStage(player);
        stage.rows().forEach(portable::addRow);
        stage.variables().forEach(portable::addVariable);
        Quadratic objective = Quadratic.of(stage.objective(), stage.size());
        portable.addProducts(objective.hessian());
        return portable.finish(objective);
    }

    private void addRow(Row row) {
        boolean random = !row.lower().isConstant() || !row.upper().isConstant();
        if (random
                && !row.isEquality()
                && !row.lower().isInfinite()
                && !row.upper().isInfinite()) {
            rows.add(row.within(row.lower(), Formula.INFINITY).named(row.name() + " (lower side)"));
            rows.add(row.within(Formula.MINUS_INFINITY, row.upper()).named(row.name() + " (upper side)"));
        } else {
            rows.add(row);
        }
    }

    private void addVariable(Variable variable) {
        Formula lower = variable.lower();
        Formula upper = variable.upper();
        if (!lower.isConstant() || !upper.isConstant()) {
            addRow(new Row(
                    "the bound of " + variable.name(),
                    player,
                    Linear.of(variables.size(), Formula.ONE),
                    Linear.NONE,
                    lower.isConstant() ? Formula.MINUS_INFINITY : lower,
                    upper.isConstant() ? Formula.INFINITY : upper));
        }
        variables.add(variable.within(
                lower.isConstant() ? lower : Formula.MINUS_INFINITY, upper.isConstant() ? upper : Formula.INFINITY));
    }

    /** x'Hx / 2. Where H is random, it is a sum of squares of new variables, t = L'x with L L' = H / 2. */
    private void addProducts(Symmetric hessian) {
        Map<Integer, Map<Integer, Formula>> matrix = new TreeMap<>();
        List<Formula> diagonal = hessian.diagonal();
        List<Formula> entries = hessian.entries();
        Pattern pattern = hessian.pattern();
        for (int j = 0; j < hessian.size(); j++) {
            matrix.put(j, new TreeMap<>(Map.of(j, diagonal.get(j))));
        }
        for (int k = 0; k < entries.size(); k++) {
            line(matrix, pattern.rows()[k]).put(pattern.columns()[k], entries.get(k));
            line(matrix, pattern.columns()[k]).put(pattern.rows()[k], entries.get(k));
        }
        BitSet random = tiedToRandom(matrix);
        for (int j = 0; j < hessian.size(); j++) {
            if (random.get(j)) {
                eliminate(matrix, j, diagonal.get(j));
                continue;
            }
            for (Map.Entry<Integer, Formula> entry : line(matrix, j).entrySet()) {
                if (entry.getKey() >= j && !entry.getValue().is(0)) {
                    products.add(new Product(j, entry.getKey(), entry.getValue().times(entry.getKey() == j ? 0.5 : 1)));
                }
            }
        }
    }

    /** The variables that a chain of products ties to a random one. */
    private static BitSet tiedToRandom(Map<Integer, Map<Integer, Formula>> matrix) {
        BitSet tied = new BitSet();
        Deque<Integer> open = new ArrayDeque<>();
        matrix.forEach((j, line) -> {
            if (!line.values().stream().allMatch(Formula::isConstant)) {
                open.add(j);
            }
        });
        while (!open.isEmpty()) {
            int j = open.pop();
            if (!tied.get(j)) {
                tied.set(j);
                open.addAll(line(matrix, j).keySet());
            }
        }
        return tied;
    }

    /** One step of Cholesky's method, on formulas. H is semidefinite, so a pivot of 0 has a column of zeros. */
    private void eliminate(Map<Integer, Map<Integer, Formula>> matrix, int j, Formula diagonal) {
        Map<Integer, Formula> column = new TreeMap<>(line(matrix, j));
        column.keySet().removeIf(i -> i < j);
        work += (long) column.size() * column.size();
        if (work > MOST_WORK) {
            throw new InvalidInputException("SMPS cannot state random products, and those around "
                    + variables.get(j).name()
                    + " are too many to rewrite. Export the extensive form, to a file that ends in .mps.");
        }
        int sign = player.sign();
        Formula pivot = column.getOrDefault(j, Formula.ZERO).times(sign);
        Formula positive = Formula.apply(Op.LESS, diagonal.times(sign * ZERO_PIVOT), pivot);
        Formula root = Formula.apply(Op.SQRT, Formula.apply(Op.SELECT, positive, pivot.times(2), Formula.ONE));
        Formula factor = positive.times(sign).over(root);
        column.replaceAll((i, entry) -> entry.times(factor));
        column.forEach((i, left) -> column.forEach((k, right) -> {
            if (i > j && k >= i) {
                line(matrix, i).merge(k, left.times(right).times(-2 * sign), Formula::plus);
            }
        }));
        String name = "the square that starts at " + variables.get(j).name();
        column.put(variables.size(), Formula.of(-1));
        rows.add(new Row(name, player, Linear.of(column), Linear.NONE, Formula.ZERO, Formula.ZERO));
        products.add(new Product(variables.size(), variables.size(), Formula.of(sign)));
        variables.add(Variable.helper(name, player));
    }

    private static Map<Integer, Formula> line(Map<Integer, Map<Integer, Formula>> matrix, int j) {
        return Objects.requireNonNull(matrix.get(j));
    }

    private Stage finish(Quadratic objective) {
        Map<Integer, Formula> costs = new TreeMap<>();
        for (int j = 0; j < objective.linear().length; j++) {
            costs.put(j, objective.linear()[j]);
        }
        Formula constant = objective.constant();
        if (!constant.isConstant() || variables.isEmpty() || rows.isEmpty()) {
            rows.add(new Row(
                    "the constant 1",
                    player,
                    Linear.of(variables.size(), Formula.ONE),
                    Linear.NONE,
                    Formula.ONE,
                    Formula.ONE));
            costs.put(variables.size(), constant);
            variables.add(Variable.helper("the constant 1", player));
            constant = Formula.ZERO;
        }
        return new Stage(variables, rows, new Objective(constant, Linear.of(costs), products, List.of()));
    }
}
