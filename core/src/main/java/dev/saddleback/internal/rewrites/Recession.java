package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Tolerance;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The directions in which one player can go without end, as a stage of their own. That player's variables are the
 * direction's entries, and a missing bound becomes 1 in whatever unit the variable is solved in.
 */
public final class Recession {
    private final Stage stage;
    private final Player player;
    private final List<Variable> variables = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private final Map<Integer, Formula> slopes;

    /** The products of the player's variables with the other's. */
    private final List<Product> coupling = new ArrayList<>();

    private Recession(Stage stage, Player player) {
        this.stage = stage;
        this.player = player;
        for (Variable variable : stage.variables()) {
            variables.add(
                    variable.player() == player
                            ? variable.within(
                                    cone(variable.lower(), 1, Formula.of(-1)), cone(variable.upper(), -1, Formula.ONE))
                            : variable);
        }
        for (Row row : stage.rows()) {
            rows.add(
                    row.player() != player
                            ? row
                            : row.isEquality()
                                    ? row.within(Formula.ZERO, Formula.ZERO)
                                    : row.within(
                                            cone(row.lower(), 1, Formula.MINUS_INFINITY),
                                            cone(row.upper(), -1, Formula.INFINITY)));
        }
        slopes = own(stage.objective().linear()).terms();
        List<Product> curvature = new ArrayList<>();
        for (Product product : stage.objective().products()) {
            if (owns(product.left()) || owns(product.right())) {
                (owns(product.left()) && owns(product.right()) ? curvature : coupling).add(product);
            }
        }
        flatten(curvature);
        stage.objective().atoms().forEach(this::add);
    }

    /**
     * Its value is the objective's slope far out along the direction, against the other player's best reply. So a value
     * that is good for the player proves a feasible problem unbounded.
     */
    public static Stage ray(Stage stage, Player player) {
        Recession cone = new Recession(stage, player);
        return new Stage(
                cone.variables,
                cone.rows,
                new Objective(Formula.ZERO, Linear.of(cone.slopes), cone.coupling, List.of()));
    }

    /**
     * Of the directions that cost nothing, it finds one along which exp and softplus terms fade. If there is one, every
     * point can be improved, so there is no best.
     */
    public static Stage fading(Stage stage, Player player) {
        Recession cone = new Recession(stage, player);
        cone.flatten(cone.coupling);
        cone.limit("the objective", Linear.of(cone.slopes).times(player.sign()), Formula.MINUS_INFINITY);
        Map<Integer, Formula> fading = new TreeMap<>();
        for (Atom atom : stage.objective().atoms()) {
            if (atom.kind().fades()) {
                cone.own(atom.argument())
                        .terms()
                        .forEach((j, a) -> fading.merge(j, a.times(atom.weight()), Formula::plus));
            }
        }
        return new Stage(
                cone.variables, cone.rows, new Objective(Formula.ZERO, Linear.of(fading), List.of(), List.of()));
    }

    /** Whether an exp or softplus term has a variable that neither bounds nor a square of its own plainly hold. */
    public static boolean mayFade(Stage stage) {
        BitSet squared = new BitSet();
        for (Product product : stage.objective().products()) {
            if (product.left() == product.right()
                    && product.coefficient().isConstant()
                    && !product.coefficient().is(0)) {
                squared.set(product.left());
            }
        }
        for (Atom atom : stage.objective().atoms()) {
            for (int k = 0; atom.kind().fades() && k < atom.argument().size(); k++) {
                Variable variable = stage.variables().get(atom.argument().columns()[k]);
                boolean boxed = Stream.of(variable.lower(), variable.upper())
                        .allMatch(side -> side.isConstant() && Math.abs(side.value()) < Tolerance.NO_LIMIT);
                if (!boxed && !squared.get(atom.argument().columns()[k])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** 0 where the side is finite, and otherwise the stand-in. */
    private static Formula cone(Formula limit, int side, Formula open) {
        Formula stand = open.isInfinite() && !limit.isConstant() ? Formula.of(-side * Tolerance.FAR) : open;
        return Formula.apply(
                Op.SELECT,
                Formula.apply(Op.LESS_EQUAL, limit.times(side), Formula.of(-Tolerance.NO_LIMIT)),
                stand,
                Formula.ZERO);
    }

    /** Keeps the direction where these products have no slope: their Hessian times it is 0. */
    private void flatten(List<Product> products) {
        Map<Integer, Map<Integer, Formula>> hessian = new TreeMap<>();
        for (Product product : products) {
            for (int[] pair : new int[][] {{product.left(), product.right()}, {product.right(), product.left()}}) {
                if (owns(pair[1])) {
                    hessian.computeIfAbsent(pair[0], j -> new TreeMap<>())
                            .merge(pair[1], product.coefficient(), Formula::plus);
                }
            }
        }
        hessian.forEach((j, terms) ->
                limit("the curvature in " + stage.variables().get(j).name(), Linear.of(terms), Formula.ZERO));
    }

    private void add(Atom atom) {
        Linear argument = own(atom.argument());
        String name = "the " + atom.kind().label() + " term at " + atom.place();
        // With its weight in it, the argument counts for nothing in a scenario where the weight is 0.
        Map<Integer, Formula> terms = argument.terms();
        terms.replaceAll((j, a) -> a.times(atom.weight()).times(player.sign()));
        boolean alone = argument.size() == atom.argument().size();
        boolean convex = !(player.sign() * atom.weight().value() < 0);
        if (argument.size() == 0) {
            return;
        }
        if (!alone || !convex || atom.kind() == Atom.Kind.POWER) {
            limit(name, Linear.of(terms), Formula.ZERO);
        } else if (atom.kind() == Atom.Kind.ABS || atom.kind() == Atom.Kind.SOFTPLUS) {
            // Far out, these grow like |a| and max(a, 0).
            int height = variables.size();
            variables.add(Variable.helper(name, player).within(Formula.ZERO, Formula.INFINITY));
            slopes.put(height, Formula.of(player.sign()));
            limit(name, Linear.of(terms).with(height, Formula.of(-1)), Formula.MINUS_INFINITY);
            if (atom.kind() == Atom.Kind.ABS) {
                limit(name, Linear.of(terms).times(-1).with(height, Formula.of(-1)), Formula.MINUS_INFINITY);
            }
        } else {
            limit(name, Linear.of(terms), Formula.MINUS_INFINITY);
        }
    }

    /** Adds the row {@code lower <= terms <= 0}. */
    private void limit(String name, Linear terms, Formula lower) {
        if (terms.size() > 0) {
            rows.add(new Row(name, player, terms, Linear.NONE, lower, Formula.ZERO, Row.Role.HELPER));
        }
    }

    private Linear own(Linear linear) {
        Map<Integer, Formula> terms = linear.terms();
        terms.keySet().removeIf(j -> !owns(j));
        return Linear.of(terms);
    }

    private boolean owns(int j) {
        return stage.variables().get(j).player() == player;
    }
}
