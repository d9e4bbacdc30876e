package dev.saddleback.internal.recourse.newton;

import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Ldl;
import dev.saddleback.internal.lanes.Pattern;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Linking;
import dev.saddleback.internal.model.Quadratic;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Symmetric;
import dev.saddleback.internal.questions.Flaw;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.FlawedScenario;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What all blocks share in the paper's class. The max player's rows are negated, so that every multiplier is at least
 * 0 and the Lagrangian is F2 + multipliers' (G z + L w - h), with z = (x2, y2) and w = (x1, y1).
 */
public final class NewtonPlan {
    /** A row counts as dependent where its pivot is below this share of its diagonal. */
    private static final double RANK_MARGIN = 1e-10;

    final int variables;
    final int rows;
    final int[] linked;
    final Linking linking;
    /** 1 for the min player's variables and -1 for the max player's. */
    final int[] variableSigns;
    /** The sign of each row's pivot in -G K^-1 G': -1 for the min player. */
    final int[] rowSigns;
    /** Of [K G' g; G; g'], in which K is the Hessian of F2. */
    final Pattern pattern;
    /** The row and the linked variable of each entry of L. */
    final int[] linkRows;

    final int[] linkColumns;
    final List<Atom> atoms;
    /** Of N = -G K^-1 G', all that is left once z is eliminated. */
    final Pattern reduced;

    final Elimination activeSet;
    /** Of N with L as its border, whose Schur complement is the Hessian of psi2. */
    final Elimination sensitivity;

    private final List<Row> constraints;
    private final List<Inequality> inequalities;
    private final Elimination elimination;
    private final Loader loader;
    private final boolean smooth;

    /** A block's coefficients, by the part that they play. */
    record Parts(Values diagonal, Values entries, Values limits, Values links, Values constant, Values atoms) {}

    public NewtonPlan(Recipe recipe) {
        Stage stage = recipe.stage();
        constraints = stage.rows();
        inequalities = Inequality.of(stage);
        variables = stage.size();
        rows = inequalities.size();
        linked = Inequality.linked(stage);
        linking = Linking.of(stage);
        variableSigns = new int[variables];
        rowSigns = new int[rows];
        Quadratic objective = Quadratic.of(stage.objective(), variables + rows + 1);
        Symmetric matrix = objective.hessian();
        for (int j = 0; j < variables; j++) {
            variableSigns[j] = stage.variables().get(j).player().sign();
            matrix.add(variables + rows, j, objective.linear()[j]);
        }
        List<Formula> limits = new ArrayList<>();
        Symmetric links = new Symmetric(rows + linked.length);
        for (int r = 0; r < rows; r++) {
            Inequality row = inequalities.get(r);
            int sign = row.player().sign();
            rowSigns[r] = -sign;
            limits.add(row.limit().times(sign));
            for (int k = 0; k < row.own().size(); k++) {
                matrix.add(
                        variables + r,
                        row.own().columns()[k],
                        row.own().coefficients()[k].times(sign));
            }
            for (int k = 0; k < row.linking().size(); k++) {
                links.add(
                        rows + Arrays.binarySearch(linked, row.linking().columns()[k]),
                        r,
                        row.linking().coefficients()[k].times(sign));
            }
        }
        linkRows = links.pattern().columns();
        linkColumns = links.pattern().rows();
        for (int k = 0; k < linkColumns.length; k++) {
            linkColumns[k] -= rows;
        }
        atoms = objective.atoms();
        smooth = !atoms.isEmpty() || recipe.hasJavaTerm();
        pattern = matrix.pattern();
        elimination = new Elimination(pattern, variables);
        reduced = elimination.complementPattern(rows);
        activeSet = new Elimination(reduced, rows);
        sensitivity = new Elimination(reduced.followedBy(links.pattern()), rows);

        List<Formula> formulas = new ArrayList<>(matrix.diagonal().subList(0, variables));
        formulas.addAll(matrix.entries());
        formulas.addAll(limits);
        formulas.addAll(links.entries());
        formulas.add(objective.constant());
        formulas.addAll(Atom.formulas(atoms));
        loader = new Loader(recipe, formulas, true);
    }

    /** The doubles that a block keeps for each scenario. */
    public long storage() {
        long links = 0;
        for (Inequality row : inequalities) {
            for (Formula coefficient : row.linking().coefficients()) {
                links += coefficient.isConstant() ? 0 : 1;
            }
        }
        return 2L + rows + (smooth ? variables + loader.storage() : 2L * rows + reduced.entries() + links);
    }

    /**
     * Loads a block.
     *
     * @throws FlawedScenario if a scenario is outside the paper's class
     */
    public NewtonBlock build(ScenarioRange range, Scratch scratch) {
        Batch batch = load(range, scratch);
        Reduction reduction = reduce(batch, scratch);
        checkRank(range, reduction, batch, scratch);
        return smooth
                ? new SmoothBlock(this, batch.retained())
                : new ReducedBlock(this, range, batch, reduction, scratch);
    }

    Batch load(ScenarioRange range, Scratch scratch) {
        return loader.load(range, scratch);
    }

    /** Puts each variable exactly on the bounds that bind it, from which rounding leaves it a little off. */
    void settle(double[][] z, double[][] multipliers, Batch batch) {
        Values limits = parts(batch.values()).limits();
        for (int r = 0; r < rows; r++) {
            Inequality row = inequalities.get(r);
            if (row.own().size() == 1
                    && row.linking().size() == 0
                    && row.own().coefficients()[0].isConstant()) {
                double coefficient = row.own().coefficients()[0].value();
                double[] variable = z[row.own().columns()[0]];
                for (int s = 0; s < batch.count(); s++) {
                    double limit = row.player().sign() * limits.at(r, s);
                    variable[s] =
                            limit - coefficient * variable[s] < multipliers[r][s] ? limit / coefficient : variable[s];
                }
            }
        }
    }

    /** The duals of the stage's rows, from the multipliers of their sides, which come in the order of {@link Inequality#of}. */
    double[][] duals(double[][] multipliers, int n, Scratch scratch) {
        double[][] duals = new double[constraints.size()][];
        for (int r = 0, side = 0; r < duals.length; r++) {
            Row row = constraints.get(r);
            duals[r] = scratch.filled(0, n);
            if (!row.isEquality() && !row.lower().isInfinite()) {
                Lanes.addScaled(duals[r], multipliers[side++], row.player().sign(), n);
            }
            if (!row.isEquality() && !row.upper().isInfinite()) {
                Lanes.addScaled(duals[r], multipliers[side++], -row.player().sign(), n);
            }
        }
        return duals;
    }

    Parts parts(Values values) {
        int limits = variables + pattern.entries();
        int constant = limits + rows + linkRows.length;
        return new Parts(
                values.slice(0, variables),
                values.slice(variables, limits),
                values.slice(limits, limits + rows),
                values.slice(limits + rows, constant),
                values.slice(constant, constant + 1),
                values.slice(constant + 1, values.size()));
    }

    /**
     * The dual of a block's quadratic part: constant + multipliers' (offsets + L w) + multipliers' N multipliers / 2.
     *
     * @param diagonal and entries hold N
     */
    record Reduction(Ldl factors, double[] constant, double[][] offsets, double[][] diagonal, double[][] entries) {}

    /** Eliminates z. All but the factors and the constant are new arrays. */
    Reduction reduce(Batch batch, Scratch scratch) {
        int n = batch.count();
        Parts parts = parts(batch.values());
        double[][] pivots = scratch.take(variables);
        for (int j = 0; j < variables; j++) {
            parts.diagonal.copyTo(pivots[j], j, n);
            if (!batch.smooth().isEmpty()) {
                // The curvature may all be in the smooth term. Only the rank is wanted then, and any definite K shows
                // it.
                Lanes.fill(pivots[j], variableSigns[j], n);
            }
        }
        Ldl factors = Ldl.in(scratch, elimination);
        factors.factor(
                batch.smooth().isEmpty() ? parts.entries : rowsAlone(parts.entries, scratch, n),
                pivots,
                variableSigns,
                scratch,
                n);
        Reduction result = new Reduction(
                factors,
                scratch.take(),
                Lanes.arrays(rows, n),
                Lanes.arrays(rows, n),
                Lanes.arrays(reduced.entries(), n));
        parts.constant.copyTo(result.constant, 0, n);
        int[] next = {0};
        factors.complement(
                (i, j, lanes) -> {
                    if (j == rows) {
                        Lanes.addScaled(result.constant, lanes, 0.5, n);
                    } else {
                        Lanes.copy(
                                i == rows ? result.offsets[j] : i == j ? result.diagonal[j] : result.entries[next[0]++],
                                lanes,
                                n);
                    }
                },
                scratch,
                n);
        for (int r = 0; r < rows; r++) {
            parts.limits.addTo(result.offsets[r], r, -1, n);
        }
        return result;
    }

    private Values rowsAlone(Values entries, Scratch scratch, int n) {
        double[][] lanes = entries.lanes().clone();
        double[] zero = scratch.filled(0, n);
        for (int k = 0; k < lanes.length; k++) {
            lanes[k] = pattern.rows()[k] < variables ? zero : lanes[k];
        }
        return new Values(entries.constants(), lanes);
    }

    /** N is quasi-definite exactly if W and B have full row rank. */
    private void checkRank(ScenarioRange range, Reduction reduction, Batch batch, Scratch scratch) {
        int n = batch.count();
        double[][] pivots = scratch.take(rows);
        for (int r = 0; r < rows; r++) {
            Lanes.affine(pivots[r], reduction.diagonal[r], 1 - RANK_MARGIN, 0, n);
        }
        Ldl.in(scratch, activeSet).factor(Values.of(reduction.entries), pivots, rowSigns, scratch, n);
        for (int r : activeSet.order()) {
            int lane = Lanes.firstWithout(pivots[r], rowSigns[r], n);
            if (lane >= 0) {
                throw new FlawedScenario(
                        Flaw.Kind.RANK,
                        range,
                        batch.scenarios()[lane],
                        "has dependent rows: over the second-stage variables, "
                                + inequalities.get(r).name() + " is zero or a combination of other rows");
            }
        }
    }
}
