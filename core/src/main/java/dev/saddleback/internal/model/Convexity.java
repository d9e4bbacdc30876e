package dev.saddleback.internal.model;

import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Ldl;
import dev.saddleback.internal.lanes.Pattern;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Tests that an objective is convex in the min player's variables and concave in the max player's, by factoring the
 * least curvature that it has anywhere.
 */
public final class Convexity {
    /** Curvature below this share of the diagonal counts as none. */
    private static final double MARGIN = 1e-9;
    /** Numbers that were printed with six digits leave about this share of the diagonal in doubt, times root n. */
    private static final double SIX_DIGITS = 3e-6;
    /** Longer arguments of atoms stay factored. */
    public static final int SHORT = 8;

    private final Stage stage;
    private final Symmetric matrix;
    /** The variable that each index of the matrix stands for. */
    private final int[] variable;

    private final int[] indices;
    private final Elimination plan;
    /** What rounding in the input may have taken from the diagonal: as a share of it, and as an amount. */
    private final double doubtfulShare;

    private final double doubtfulAmount;
    /** The indices that have an entry off the diagonal. */
    private final BitSet joined = new BitSet();

    /**
     * @param strong whether strong convexity is in question, and so every variable and every square counts
     * @param extra further terms of the objective
     * @param rounded whether a matrix passes that is semidefinite only up to its printed digits
     */
    public Convexity(Stage stage, Set<Player> players, boolean strong, List<Product> extra, boolean rounded) {
        this.stage = stage;
        List<Atom> atoms = stage.objective().atoms();
        matrix = new Symmetric(stage.size() + 2 * atoms.size());
        variable = new int[matrix.size()];
        for (int j = 0; j < stage.size(); j++) {
            variable[j] = j;
        }
        for (List<Product> products : List.of(stage.objective().products(), extra)) {
            for (Product product : products) {
                Player player = player(product.left());
                if (player == player(product.right()) && players.contains(player)) {
                    int factor = player.sign() * (product.left() == product.right() ? 2 : 1);
                    matrix.add(
                            product.left(),
                            product.right(),
                            product.coefficient().times(factor));
                }
            }
        }
        for (int k = 0; k < atoms.size(); k++) {
            for (Player player : players) {
                add(atoms.get(k), player, strong, stage.size() + 2 * k + (player == Player.MIN ? 0 : 1));
            }
        }
        Pattern pattern = matrix.pattern();
        plan = new Elimination(pattern, matrix.size());
        BitSet tested = new BitSet();
        for (int j = 0; j < matrix.size(); j++) {
            tested.set(
                    j, !matrix.diagonal().get(j).is(0) || (strong && j < stage.size() && players.contains(player(j))));
        }
        for (int k = 0; k < pattern.entries(); k++) {
            joined.set(pattern.rows()[k]);
            joined.set(pattern.columns()[k]);
        }
        tested.or(joined);
        // Errors of rounding have random signs, so their matrix has a norm of about root n times one of them.
        double spread = rounded ? Math.sqrt(widestRow(pattern)) : 0;
        List<Formula> block = new ArrayList<>(matrix.entries());
        joined.stream().forEach(j -> block.add(matrix.diagonal().get(j)));
        doubtfulShare = SIX_DIGITS * spread;
        doubtfulAmount = PrintedDigits.step(block) * spread;
        indices = new int[tested.cardinality()];
        int count = 0;
        for (int index : plan.order()) {
            if (tested.get(index)) {
                indices[count++] = index;
            }
        }
    }

    /** The variable at which one player's part of a first stage fails the test, if any does. */
    public static Optional<Variable> flaw(Stage stage, Player player, boolean strong, List<Product> extra) {
        Convexity test = new Convexity(stage, EnumSet.of(player), strong, extra, true);
        int failed = test.failures(Formula.values(test.formulas()), strong, new Scratch(1), 1)[0];
        return failed < 0 ? Optional.empty() : Optional.of(stage.variables().get(failed));
    }

    public List<Formula> formulas() {
        List<Formula> all = new ArrayList<>(matrix.diagonal());
        all.addAll(matrix.entries());
        return all;
    }

    /** For each lane, the variable at which the test fails, or -1. */
    public int[] failures(Values values, boolean strong, Scratch scratch, int n) {
        int[] failures = new int[n];
        Arrays.fill(failures, -1);
        if (indices.length == 0) {
            return failures;
        }
        int mark = scratch.mark();
        double[][] diagonal = scratch.take(matrix.size());
        double[] total = scratch.filled(1e-100, n);
        for (int j = 0; j < diagonal.length; j++) {
            values.copyTo(diagonal[j], j, n);
            Lanes.addMagnitude(total, diagonal[j], n);
        }
        for (int j : indices) {
            boolean strict = strong && j < stage.size();
            double amount = strict || !joined.get(j) ? 0 : doubtfulAmount;
            Lanes.affine(diagonal[j], diagonal[j], strict ? 1 - MARGIN : 1 + MARGIN + doubtfulShare, amount, n);
            Lanes.addScaled(diagonal[j], total, strict ? 0 : 1e-15, n);
        }
        int[] signs = new int[diagonal.length];
        Arrays.fill(signs, 1);
        Ldl.in(scratch, plan).factor(values.slice(diagonal.length, values.size()), diagonal, signs, scratch, n);
        for (int k = indices.length - 1; k >= 0; k--) {
            markFailures(failures, diagonal[indices[k]], variable[indices[k]]);
        }
        scratch.release(mark);
        return failures;
    }

    private static int widestRow(Pattern pattern) {
        int[] widths = new int[pattern.size()];
        int widest = 0;
        for (int k = 0; k < pattern.entries(); k++) {
            widest = Math.max(widest, 1 + Math.max(++widths[pattern.rows()[k]], ++widths[pattern.columns()[k]]));
        }
        return widest;
    }

    private static void markFailures(int[] failures, double[] pivots, int culprit) {
        for (int s = 0; s < failures.length; s++) {
            if (!(pivots[s] > 0)) {
                failures[s] = culprit;
            }
        }
    }

    /** Adds an atom's worst curvature; or, where that is unbounded or large, its weight at an index of its own. */
    private void add(Atom atom, Player player, boolean strong, int spare) {
        Map<Integer, Formula> terms = atom.argument().terms();
        terms.keySet().removeIf(j -> player(j) != player);
        if (terms.isEmpty() || !atom.kind().smooth()) {
            return;
        }
        Linear part = Linear.of(terms);
        Formula weight = atom.weight().times(player.sign());
        double most = Curve.mostCurvature(atom);
        boolean expanded = part.size() <= SHORT || (weight.isConstant() && weight.value() < 0);
        if (atom.isSquare() && (strong || expanded)) {
            matrix.addSquare(part, weight.times(2));
        } else if (Double.isFinite(most) && expanded) {
            matrix.addSquare(part, Formula.apply(Op.MIN, weight, Formula.ZERO).times(most));
        } else {
            matrix.add(spare, spare, weight);
            variable[spare] = part.columns()[0];
        }
    }

    private Player player(int j) {
        return stage.variables().get(j).player();
    }
}
