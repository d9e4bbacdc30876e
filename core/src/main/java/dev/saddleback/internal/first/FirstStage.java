package dev.saddleback.internal.first;

import dev.saddleback.ProximalOperator;
import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Convexity;
import dev.saddleback.internal.model.Curves;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A first stage with its terms from Java: the user's own, or one that stands in for it in a subproblem. */
public final class FirstStage {
    /** The argument of a jump counts as 0 below this share of its terms, unless it is one variable. */
    private static final double ROUNDING = 1e-12;
    /** A smooth argument cannot be made exactly 0, so it counts as 0 below this. */
    public static final double SMOOTH_ZERO = 1e-8;

    /** An iterate this many times beyond the sizes of the data is taken to be running away. */
    private static final double FAR = 1e12;

    private final Stage stage;
    private final JavaTerms java;
    private final SmoothPart smooth;
    private final int[] min;
    private final int[] max;

    public FirstStage(Stage stage, JavaTerms java) {
        this.stage = stage;
        this.java = java;
        smooth = new SmoothPart(stage, java.smooth());
        min = stage.columnsOf(Player.MIN);
        max = stage.columnsOf(Player.MAX);
    }

    public Stage stage() {
        return stage;
    }

    public JavaTerms java() {
        return java;
    }

    public SmoothPart smooth() {
        return smooth;
    }

    /** The positions of a player's variables. Do not change them. */
    public int[] columns(Player player) {
        return player == Player.MIN ? min : max;
    }

    public double lower(int j) {
        return stage.variables().get(j).lower().value();
    }

    public double upper(int j) {
        return stage.variables().get(j).upper().value();
    }

    /** The nearest point within the bounds. */
    public double[] clamp(double[] point) {
        double[] inside = new double[point.length];
        for (int j = 0; j < inside.length; j++) {
            inside[j] = Math.max(lower(j), Math.min(upper(j), point[j]));
        }
        return inside;
    }

    /** f + psi1 - g at a feasible point. */
    public double value(double[] point) {
        double value = smooth.add(point, new double[point.length]);
        for (Atom atom : stage.objective().atoms()) {
            if (!atom.kind().smooth()) {
                value += atom.weight().value() * atom.kind().level(argument(atom, point), atom.parameter());
            }
        }
        for (Map.Entry<Player, ProximalOperator> own : operators().entrySet()) {
            value += own.getKey().sign() * own.getValue().value(Vectors.part(point, columns(own.getKey())));
        }
        for (JavaTerms.Cardinality term : java.cardinalities()) {
            value += term.argument().value(point) > SMOOTH_ZERO ? term.weight() : 0;
        }
        return value;
    }

    /** An atom's argument, in which rounding noise is 0. */
    public static double argument(Atom atom, double[] point) {
        Linear linear = atom.argument();
        double offset = atom.offset().value();
        if (linear.size() == 1) {
            double slope = linear.coefficients()[0].value();
            return slope * (point[linear.columns()[0]] + offset / slope);
        }
        double sum = linear.at(point) + offset;
        return Math.abs(sum) <= ROUNDING * (linear.terms(point) + Math.abs(offset)) ? 0 : sum;
    }

    /** The player of an atom's first variable. */
    public Player player(Atom atom) {
        return atom.argument().size() == 0
                ? Player.MIN
                : stage.variables().get(atom.argument().columns()[0]).player();
    }

    /** Whether an atom is nonsmooth and, for its player, not convex. */
    public boolean isNonconvexKink(Atom atom) {
        double weight = atom.weight().value() * player(atom).sign();
        return !atom.kind().smooth()
                && atom.argument().size() > 0
                && (atom.kind() == Atom.Kind.ABS ? weight < 0 : weight != 0);
    }

    /** The variables that a constraint, a ball or a nonsmooth term ties to others. */
    public BitSet joined() {
        BitSet joined = new BitSet();
        for (Row row : stage.rows()) {
            Arrays.stream(row.own().columns()).forEach(joined::set);
        }
        for (Atom atom : stage.objective().atoms()) {
            if (!atom.kind().smooth() && atom.argument().size() > 1) {
                Arrays.stream(atom.argument().columns()).forEach(joined::set);
            }
        }
        for (Player player : java.balls().keySet()) {
            Arrays.stream(columns(player)).forEach(joined::set);
        }
        return joined;
    }

    /** The quadratic part of the Java terms at a point, which stands for them in tests of concavity. */
    public List<Product> javaCurvature(double[] point) {
        List<Product> products = new ArrayList<>();
        for (SmoothFunction function : java.smooth()) {
            Curves.add(
                    function,
                    point,
                    new double[point.length],
                    (i, j, value) -> products.add(new Product(Math.min(i, j), Math.max(i, j), Formula.of(value / 2))));
        }
        return products;
    }

    /** Whether psi1 is known to be convex in x1. */
    public boolean hasConvexSmoothPart() {
        return java.smooth().stream().allMatch(SmoothFunction::convex)
                && Convexity.flaw(stage, Player.MIN, false, List.of()).isEmpty();
    }

    /** Whether f + psi1 is known to be convex in x1. */
    public boolean isConvex() {
        return hasConvexSmoothPart()
                && stage.objective().atoms().stream().noneMatch(this::isNonconvexKink)
                && java.cardinalities().isEmpty()
                && java.operators().values().stream().allMatch(ProximalOperator::convex);
    }

    /** Ends the job if descent from the start has taken a variable with no bound on that side beyond the horizon. */
    public void checkBounded(double[] start, double[] point) {
        double horizon = horizon(start);
        for (int j : min) {
            if (Math.abs(point[j]) > horizon && Double.isInfinite(point[j] > 0 ? upper(j) : lower(j))) {
                throw Stopped.unbounded(stage.variables().get(j).name(), "", point[j] > 0);
            }
        }
    }

    /** A distance far beyond the start, and beyond where any constraint would stop a variable. */
    public double horizon(double[] start) {
        double extent = 1 + Vectors.norm(start);
        for (Row row : stage.rows()) {
            for (Formula side : List.of(row.lower(), row.upper())) {
                for (Formula coefficient : row.own().coefficients()) {
                    double reach = Math.abs(side.value() / coefficient.value());
                    extent = Math.max(extent, Double.isFinite(reach) ? reach : 0);
                }
            }
        }
        return FAR * extent;
    }

    /** The same with one player's variables fixed where the point has them, and without that player's constraints. */
    public FirstStage fixing(Player player, double[] point) {
        List<Variable> variables = new ArrayList<>(stage.variables());
        for (int j : columns(player)) {
            variables.set(j, variables.get(j).within(Formula.of(point[j]), Formula.of(point[j])));
        }
        List<Row> rows = new ArrayList<>(stage.rows());
        rows.removeIf(row -> row.player() == player);
        Map<Player, ProximalOperator> operators = operators();
        operators.remove(player);
        Map<Player, JavaTerms.Ball> balls = new HashMap<>(java.balls());
        balls.remove(player);
        return new FirstStage(
                new Stage(variables, rows, stage.objective()),
                new JavaTerms(java.smooth(), operators, balls, java.cardinalities()));
    }

    /** The variables alone, fixed at the point, as the min player's: all that a second stage needs to know. */
    public FirstStage frozen(double[] point) {
        List<Variable> variables = new ArrayList<>();
        for (int j = 0; j < point.length; j++) {
            variables.add(new Variable(
                    stage.variables().get(j).name(), Player.MIN, Formula.of(point[j]), Formula.of(point[j]), point[j]));
        }
        return new FirstStage(new Stage(variables, List.of(), Objective.NONE), JavaTerms.NONE);
    }

    private Map<Player, ProximalOperator> operators() {
        Map<Player, ProximalOperator> operators = new EnumMap<>(Player.class);
        operators.putAll(java.operators());
        return operators;
    }
}
