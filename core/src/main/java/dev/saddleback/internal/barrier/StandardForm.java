package dev.saddleback.internal.barrier;

import dev.saddleback.internal.lanes.Pattern;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Quadratic;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Symmetric;
import dev.saddleback.internal.model.Tolerance;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Scale;
import dev.saddleback.internal.rewrites.Elastic;
import dev.saddleback.internal.rewrites.Lifting;
import dev.saddleback.internal.rewrites.Postsolve;
import dev.saddleback.internal.rewrites.Presolve;
import dev.saddleback.internal.rewrites.Recession;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A stage with equality rows and bounded variables, as one symmetric system M v + c = 0. The unknowns v are the
 * variables, the rows' slacks, and the rows' multipliers; the linked first-stage variables follow as a border.
 */
public final class StandardForm {

    /**
     * {@code side * (variable - limit) >= 0}.
     *
     * @param plain whether it is {@code variable >= 0}, so that the variable is its own slack
     */
    public record Bound(int variable, int side, Formula limit, boolean plain) {}

    /** The user's variables, which come first. */
    public final int own;
    /** Those, and the ones that lifting added. The slacks follow. */
    public final int lifted;

    public final int variables;
    /** Variables and rows. */
    public final int size;

    public final int[] linked;
    /** The sign of each pivot: 1 for the min player's variables and the max player's rows. */
    public final int[] signs;
    /** The row of each slack. */
    public final int[] slackRows;

    public final List<String> names = new ArrayList<>();
    public final List<Bound> bounds = new ArrayList<>();
    /** Where each unknown's bounds begin, and last their number. */
    final int[] firstBounds;

    /** Fixed variables, as bounds without a side. */
    public final List<Bound> pins = new ArrayList<>();

    public final Symmetric matrix;
    public final Pattern pattern;
    /** How many of the pattern's entries, from the first, are the objective's. */
    public final int hessianEntries;

    public final Formula[] linear;
    public final Formula constant;
    public final List<Atom> atoms;
    /** Whether the Hessian changes with the point. */
    public final boolean curved;
    /** Whether there is no Hessian, so that primal and dual steps may differ in length. */
    public final boolean linearProgram;
    /** The entries that curves add to. */
    public final BitSet changing = new BitSet();

    public final Formulation formulation;
    public final Postsolve postsolve;
    /** For each row, its place among the user's, or -1 if a rewrite added it. */
    public final int[] origins;
    /** The user's stage. */
    public final Stage user;

    /**
     * The form of one formulation of a stage.
     *
     * @param javaTerm whether a smooth function of all of the user's variables is added
     * @param coupled the variables that a second stage uses
     */
    public StandardForm(Stage user, Formulation formulation, boolean javaTerm, int[] coupled) {
        this.user = user;
        this.formulation = formulation;
        boolean smooth = javaTerm && !formulation.isTest();
        Presolve.Presolved rewritten = rewrite(
                user, formulation, smooth ? IntStream.range(0, user.size()).toArray() : coupled);
        postsolve = rewritten.postsolve();
        Stage stage = Lifting.of(rewritten.stage());
        List<Row> rows = new ArrayList<>();
        int[] places = new int[stage.rows().size()];
        for (int r = 0; r < places.length; r++) {
            Row row = stage.rows().get(r);
            if (!Tolerance.isMissing(row.lower(), 1) || !Tolerance.isMissing(row.upper(), -1)) {
                boolean users = r < rewritten.kept().length
                        && rewritten.kept()[r] < user.rows().size();
                places[rows.size()] = users ? rewritten.kept()[r] : -1;
                rows.add(Tolerance.meet(row.lower(), row.upper()) ? row.within(row.upper(), row.upper()) : row);
            }
        }
        origins = Arrays.copyOf(places, rows.size());
        own = user.size();
        lifted = stage.size();
        int slacks = 0;
        for (Row row : rows) {
            slacks += row.lower().sameAs(row.upper()) ? 0 : 1;
        }
        variables = lifted + slacks;
        size = variables + rows.size();
        linked = Inequality.linked(user);
        signs = new int[size];
        slackRows = new int[slacks];
        Quadratic objective = Quadratic.of(stage.objective(), size + linked.length);
        matrix = objective.hessian();
        linear = Arrays.copyOf(objective.linear(), size);
        constant = objective.constant();
        atoms = objective.atoms();
        curved = !atoms.isEmpty() || smooth;
        boolean flat = !curved && matrix.entries().isEmpty();
        for (int j = 0; j < lifted; j++) {
            Variable variable = stage.variables().get(j);
            addVariable(variable.name(), variable.player(), variable.lower(), variable.upper());
            flat &= matrix.diagonal().get(j).is(0);
        }
        linearProgram = flat;
        for (Atom atom : atoms) {
            addClique(atom.argument().columns());
        }
        addClique(smooth ? IntStream.range(0, own).toArray() : new int[0]);
        hessianEntries = matrix.entries().size();
        for (int r = 0; r < rows.size(); r++) {
            addRow(variables + r, rows.get(r));
        }
        for (Row row : rows) {
            names.add(row.name());
        }
        firstBounds = new int[size + 1];
        for (Bound bound : bounds) {
            firstBounds[bound.variable + 1]++;
        }
        for (int e = 0; e < size; e++) {
            firstBounds[e + 1] += firstBounds[e];
        }
        pattern = matrix.pattern();
        for (int k = changing.nextSetBit(0); k >= 0; k = changing.nextSetBit(k + 1)) {
            pattern.varies()[k] = true;
        }
    }

    /** That of the second stage. */
    public static StandardForm second(Recipe recipe, Formulation formulation) {
        return new StandardForm(recipe.stage(), formulation, recipe.hasJavaTerm(), new int[0]);
    }

    /** The indices that an elimination can leave out: the fixed variables, and the border if that is fixed too. */
    public BitSet fixed(boolean border) {
        BitSet fixed = new BitSet();
        pins.forEach(pin -> fixed.set(pin.variable));
        fixed.set(size, size + linked.length, border);
        return fixed;
    }

    /** Whether the variable is a miss of a row, in the test of feasibility. */
    public boolean isMiss(int j) {
        return formulation == Formulation.FEASIBILITY && j >= own && j < lifted;
    }

    /** Unscaled. */
    public List<Formula> formulas() {
        return formulas(Scale.none(size + linked.length));
    }

    /** The numbers that {@link Kkt} takes, in the order that it takes them. */
    public List<Formula> formulas(Scale scale) {
        double[] unit = scale.units();
        double money = scale.objective();
        List<Formula> all = new ArrayList<>();
        for (int e = 0; e < size; e++) {
            all.add(matrix.diagonal().get(e).times(unit[e] * unit[e] * money));
        }
        for (int k = 0; k < pattern.entries(); k++) {
            all.add(matrix.entries().get(k).times(unit[pattern.rows()[k]] * unit[pattern.columns()[k]] * money));
        }
        for (int e = 0; e < size; e++) {
            all.add(isMiss(e) ? Formula.ONE : linear[e].times(unit[e] * money));
        }
        for (List<Bound> list : List.of(bounds, pins)) {
            for (Bound bound : list) {
                boolean direction = formulation.isDirection()
                        && signs[bound.variable] == formulation.player().sign();
                all.add(direction ? bound.limit : bound.limit.times(1 / unit[bound.variable]));
            }
        }
        all.add(constant.times(money));
        all.addAll(postsolve.formulas());
        for (Atom atom : atoms) {
            Collections.addAll(all, atom.weight().times(money), atom.offset());
            for (int k = 0; k < atom.argument().size(); k++) {
                all.add(atom.argument()
                        .coefficients()[k]
                        .times(unit[atom.argument().columns()[k]]));
            }
        }
        return all;
    }

    /** The values of {@link #formulas}, by the part that they play. */
    public record Parts(
            Values diagonal,
            Values entries,
            Values linear,
            Values limits,
            Values pins,
            Values constant,
            Values removed,
            Values atoms) {}

    public Parts parts(Values values) {
        int a = size + pattern.entries();
        int b = a + size;
        int c = b + bounds.size();
        int d = c + pins.size();
        int e = d + 1 + postsolve.formulas().size();
        return new Parts(
                values.slice(0, size),
                values.slice(size, a),
                values.slice(a, b),
                values.slice(b, c),
                values.slice(c, d),
                values.slice(d, d + 1),
                values.slice(d + 1, e),
                values.slice(e, values.size()));
    }

    private static Presolve.Presolved rewrite(Stage user, Formulation formulation, int[] shared) {
        return switch (formulation) {
            case PRESOLVED -> Presolve.of(user, shared);
            case AS_WRITTEN -> Presolve.Presolved.unchanged(user);
            case FEASIBILITY -> Presolve.Presolved.unchanged(Elastic.of(user));
            case MIN_RAY, MAX_RAY -> Presolve.Presolved.unchanged(Recession.ray(user, formulation.player()));
            case MIN_FADING, MAX_FADING -> Presolve.Presolved.unchanged(Recession.fading(user, formulation.player()));
        };
    }

    private void addVariable(String name, Player player, Formula lower, Formula upper) {
        int j = names.size();
        names.add(name);
        signs[j] = player.sign();
        if (Tolerance.meet(lower, upper)) {
            pins.add(new Bound(j, 0, upper, false));
            return;
        }
        boolean capped = !Tolerance.isMissing(upper, -1);
        if (!Tolerance.isMissing(lower, 1)) {
            bounds.add(new Bound(j, 1, lower, lower.is(0) && !capped));
        }
        if (capped) {
            bounds.add(new Bound(j, -1, upper, false));
        }
    }

    private void addRow(int index, Row row) {
        signs[index] = -row.player().sign();
        for (int k = 0; k < row.own().size(); k++) {
            matrix.add(index, row.own().columns()[k], row.own().coefficients()[k]);
        }
        for (int k = 0; k < row.linking().size(); k++) {
            matrix.add(
                    size + Arrays.binarySearch(linked, row.linking().columns()[k]),
                    index,
                    row.linking().coefficients()[k]);
        }
        if (row.lower().sameAs(row.upper())) {
            linear[index] = row.lower().times(-1);
            return;
        }
        int slack = names.size();
        slackRows[slack - lifted] = index;
        boolean onlyUpper = Tolerance.isMissing(row.lower(), 1);
        matrix.add(index, slack, Formula.of(onlyUpper ? 1 : -1));
        if (onlyUpper || Tolerance.isMissing(row.upper(), -1)) {
            linear[index] = (onlyUpper ? row.upper() : row.lower()).times(-1);
            addVariable(row.name(), row.player(), Formula.ZERO, Formula.INFINITY);
        } else {
            addVariable(row.name(), row.player(), row.lower(), row.upper());
        }
    }

    private void addClique(int[] columns) {
        for (int p = 0; p < columns.length; p++) {
            for (int q = 0; q < p; q++) {
                changing.set(matrix.position(columns[p], columns[q]));
            }
        }
    }
}
