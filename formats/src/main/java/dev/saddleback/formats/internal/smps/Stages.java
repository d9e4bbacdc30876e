package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.Rounding;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Cuts the core, with a formula for each of its numbers, into the two stages. */
final class Stages {
    private final Core core;
    private final Player player;
    private final Periods periods;
    private final Map<Long, Formula> numbers;

    /** Each core column's position in its stage. */
    private final int[] local;

    private final Part first = new Part();
    private final Part second = new Part();

    /** The second-stage copy of each first-stage column that has one. */
    private final Map<Integer, Integer> copies = new HashMap<>();

    private static final class Part {
        final List<Variable> variables = new ArrayList<>();
        final List<Row> rows = new ArrayList<>();
        final Map<Integer, Formula> costs = new TreeMap<>();
        final List<Product> products = new ArrayList<>();
        Formula constant = Formula.ZERO;

        Stage stage() {
            return new Stage(
                    List.copyOf(variables),
                    List.copyOf(rows),
                    new Objective(constant, Linear.of(costs), List.copyOf(products), List.of()));
        }
    }

    /** The numbers are by {@link Position}, and only those of the second stage are random. */
    Stages(Core core, Player player, Periods periods, Map<Long, Formula> numbers) {
        this.player = player;
        this.core = core;
        this.periods = periods;
        this.numbers = numbers;
        this.local = new int[core.columns().size()];
        addVariables();
        addRows();
        addProducts();
    }

    Stage first() {
        return first.stage();
    }

    Stage second() {
        return second.stage();
    }

    private Part partOf(int column) {
        return periods.secondColumns().get(column) ? second : first;
    }

    private void addVariables() {
        for (int column = 0; column < local.length; column++) {
            String name = core.columns().get(column);
            Formula fixed = numbers.get(Position.of(Position.FIXED, column));
            Formula lower =
                    fixed != null ? fixed : numbers.getOrDefault(Position.of(Position.LOWER, column), Formula.ZERO);
            Formula upper =
                    fixed != null ? fixed : numbers.getOrDefault(Position.of(Position.UPPER, column), Formula.INFINITY);
            requirePossible("The bounds of " + name, lower, upper);
            local[column] = partOf(column).variables.size();
            Variable variable = new Variable(name, player, lower, upper, 0);
            partOf(column).variables.add(core.integers().get(column) ? variable.asInteger() : variable);
        }
    }

    private void addRows() {
        List<Map<Integer, Formula>> terms = new ArrayList<>();
        for (int row = 0; row < core.rows().size(); row++) {
            terms.add(new TreeMap<>());
        }
        for (Map.Entry<Long, Formula> number : numbers.entrySet()) {
            int row = Position.row(number.getKey());
            int column = Position.column(number.getKey());
            if (row >= 0 && column >= 0 && !number.getValue().is(0)) {
                terms.get(row).put(column, number.getValue());
            }
        }
        for (int row = 0; row < terms.size(); row++) {
            Formula rhs = numbers.getOrDefault(Position.of(row, Position.RHS), Formula.ZERO);
            if (row == core.objective()) {
                addObjective(terms.get(row), rhs);
            } else if (!core.isIgnored(row)) {
                addRow(row, terms.get(row), rhs);
            }
        }
    }

    /** A right-hand side on the objective is minus its constant. */
    private void addObjective(Map<Integer, Formula> costs, Formula rhs) {
        for (Map.Entry<Integer, Formula> cost : costs.entrySet()) {
            partOf(cost.getKey()).costs.put(local[cost.getKey()], cost.getValue());
        }
        if (rhs.isInfinite()) {
            throw core.place().error("The objective's constant is infinite. Remove the RHS entry of its row.");
        }
        (rhs.isConstant() ? first : second).constant = rhs.times(-1);
    }

    private void addRow(int row, Map<Integer, Formula> terms, Formula rhs) {
        String name = core.rows().get(row);
        Part part = periods.secondRows().get(row) ? second : first;
        Map<Integer, Formula> own = new TreeMap<>();
        Map<Integer, Formula> linking = new TreeMap<>();
        for (Map.Entry<Integer, Formula> term : terms.entrySet()) {
            int column = term.getKey();
            if (part == first && partOf(column) == second) {
                throw core.place()
                        .error("The first-stage row " + name + " uses the second-stage column "
                                + core.columns().get(column) + ". Check where the time file starts the second stage.");
            }
            (partOf(column) == part ? own : linking).put(local[column], term.getValue());
        }
        char kind = core.kinds().charAt(row);
        Formula range =
                numbers.getOrDefault(Position.of(row, Position.RANGE), kind == 'E' ? Formula.ZERO : Formula.INFINITY);
        // The range reaches down from an L row, up from a G row, and from an E row in the direction of its sign.
        Formula reach = kind == 'E' ? range : Formula.apply(Op.ABS, range).times(kind == 'L' ? -1 : 1);
        Formula lower =
                kind == 'G' ? rhs : shifted(rhs, kind == 'L' ? reach : Formula.apply(Op.MIN, reach, Formula.ZERO));
        Formula upper =
                kind == 'L' ? rhs : shifted(rhs, kind == 'G' ? reach : Formula.apply(Op.MAX, reach, Formula.ZERO));
        requirePossible("The sides of the row " + name, lower, upper);
        if (!lower.isInfinite() || !upper.isInfinite()) {
            part.rows.add(new Row(name, player, Linear.of(own), Linear.of(linking), lower, upper));
        }
    }

    private static Formula shifted(Formula rhs, Formula shift) {
        return shift.isInfinite() ? shift : shift.is(0) ? rhs : rhs.plus(shift);
    }

    private void requirePossible(String subject, Formula lower, Formula upper) {
        if (lower.is(Double.POSITIVE_INFINITY)
                || upper.is(Double.NEGATIVE_INFINITY)
                || (lower.isConstant() && upper.isConstant() && Rounding.crosses(lower.value(), upper.value()))) {
            throw core.place()
                    .error(subject + " are infeasible: no number lies between " + Words.number(lower.value()) + " and "
                            + Words.number(upper.value()) + ".");
        }
    }

    private void addProducts() {
        for (Product product : core.products()) {
            Part part = partOf(product.left()) == first ? partOf(product.right()) : second;
            int left = within(part, product.left());
            int right = within(part, product.right());
            part.products.add(new Product(Math.min(left, right), Math.max(left, right), product.coefficient()));
        }
    }

    /** An objective holds only its own stage's variables, so a product across the stages uses a copy. */
    private int within(Part part, int column) {
        if (partOf(column) == part) {
            return local[column];
        }
        return copies.computeIfAbsent(column, original -> {
            String name = core.columns().get(original) + " (copy)";
            int copy = second.variables.size();
            second.variables.add(Variable.free(name, player));
            Linear own = Linear.of(Map.of(copy, Formula.ONE));
            Linear linking = Linear.of(Map.of(local[original], Formula.of(-1)));
            second.rows.add(new Row(name, player, own, linking, Formula.ZERO, Formula.ZERO));
            return copy;
        });
    }
}
