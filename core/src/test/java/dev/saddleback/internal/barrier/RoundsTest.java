package dev.saddleback.internal.barrier;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Ordering;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.questions.Corrector;
import dev.saddleback.internal.questions.Eliminate;
import dev.saddleback.internal.questions.Factor;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.Move;
import dev.saddleback.internal.questions.Regularisation;
import dev.saddleback.internal.questions.Scale;
import dev.saddleback.internal.questions.Substitute;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Flat arrays and tenders must answer every round as lanes with the linked variables do. */
class RoundsTest {
    private static final int FIRST = 12;
    private static final int VARIABLES = 14;
    private static final int ROWS = 8;
    private static final double[] WEIGHTS = {0.5, 0.3, 0.2};
    private static final Regularisation REGULARISATION = new Regularisation(0.01, 0.1);

    @Test
    void allLayoutsAndBordersAgree() {
        for (int seed = 0; seed < 20; seed++) {
            StandardForm form = form(new Random(seed), seed % 2 == 0, false);
            Border tenders = assertInstanceOf(Tenders.class, Border.of(form));
            List<double[]> expected = answers(form, new Border.Linked(form), false, seed);
            for (List<double[]> actual : List.of(
                    answers(form, new Border.Linked(form), true, seed),
                    answers(form, tenders, false, seed),
                    answers(form, tenders, true, seed))) {
                assertEquals(expected.size(), actual.size());
                for (int k = 0; k < expected.size(); k++) {
                    double size =
                            Arrays.stream(expected.get(k)).map(Math::abs).max().orElse(0);
                    assertArrayEquals(expected.get(k), actual.get(k), 1e-7 * (1 + size), seed + ", answer " + k);
                }
            }
        }
    }

    @Test
    void linksThatVaryHaveNoTenders() {
        assertInstanceOf(Border.Linked.class, Border.of(form(new Random(1), false, true)));
    }

    /** Every kind of bound and row, for both players. */
    private static StandardForm form(Random random, boolean quadratic, boolean randomLinks) {
        Formula drawn = Formula.random(0, null);
        Formula[] lowers = {Formula.ZERO, Formula.of(-1), Formula.MINUS_INFINITY, Formula.of(2), Formula.ZERO};
        Formula[] uppers = {Formula.INFINITY, Formula.of(3), Formula.INFINITY, Formula.of(2), Formula.of(1e5)};
        List<Variable> variables = new ArrayList<>();
        List<Product> products = new ArrayList<>();
        Map<Integer, Formula> costs = new TreeMap<>();
        for (int j = 0; j < VARIABLES; j++) {
            int kind = j < lowers.length ? j : random.nextInt(2);
            variables.add(new Variable("x" + j, player(j), lowers[kind], uppers[kind], 0));
            costs.put(j, drawn.times(random.nextGaussian()));
            if (quadratic) {
                products.add(new Product(j, j, Formula.of(player(j).sign())));
                products.add(new Product(j - j % 2, j - j % 2 + 1, Formula.of(0.3)));
            }
        }
        List<Row> rows = new ArrayList<>();
        for (int r = 0; r < ROWS; r++) {
            Map<Integer, Formula> own = new TreeMap<>();
            for (int j = r % 2; j < VARIABLES; j += 2) {
                if (j == r + 6 || random.nextBoolean()) {
                    own.put(j, (j % 3 == 0 ? drawn : Formula.ONE).times(1 + random.nextDouble()));
                }
            }
            Map<Integer, Formula> linking = new TreeMap<>();
            for (int c = 0; r < 3 && c < FIRST; c++) {
                if (r == 0 || random.nextBoolean()) {
                    linking.put(c, (randomLinks ? drawn : Formula.ONE).times(random.nextGaussian()));
                }
            }
            Formula side = drawn.plus(Formula.of(r));
            Formula[] ends = {side, Formula.INFINITY, side.plus(Formula.ONE)};
            rows.add(new Row("r" + r, player(r), Linear.of(own), Linear.of(linking), side, ends[r % 3]));
        }
        Stage stage = new Stage(variables, rows, new Objective(drawn, Linear.of(costs), products, List.of()));
        return new StandardForm(stage, Formulation.AS_WRITTEN, false, new int[0]);
    }

    private static Player player(int index) {
        return index % 2 == 0 ? Player.MIN : Player.MAX;
    }

    /** The answers to some iterations with every move and corrector, each kept well inside its bounds. */
    private static List<double[]> answers(StandardForm form, Border border, boolean flat, int seed) {
        Random random = new Random(seed);
        int n = WEIGHTS.length;
        Scratch scratch = new Scratch(n);
        Iterate at = Iterate.start(kkt(form, random, n), count -> Lanes.arrays(count, n));
        Elimination plan = new Elimination(
                new Ordering(border.pattern(), form.size, form.variables, form.fixed(false)).completed(() -> {}));
        Rounds rounds = flat ? new FlatRounds(at, plan, border, WEIGHTS) : new LaneRounds(at, plan, border, WEIGHTS);
        List<double[]> answers = new ArrayList<>();
        Move move = new Move.Stay();
        for (int iteration = 0; iteration < 6; iteration++) {
            Factor.Factored sums = rounds.factor(new Factor(vector(random), move, REGULARISATION), scratch);
            answers.addAll(List.of(sums.gradient(), sums.rightSide(), sums.schur()));
            for (double sum :
                    List.of(sums.objective(), sums.complementarity(), sums.bounds(), sums.primal(), sums.dual())) {
                answers.add(new double[] {sum});
            }
            Substitute.StepLimits limits = substitute(rounds, random, true, scratch, answers);
            if (iteration == 0 || iteration >= 4) {
                answers.addAll(copies(rounds.landed(scratch).saved()));
                move = iteration == 0 ? new Move.Restart(0.5) : new Move.Commit();
                continue;
            }
            double weight = 0;
            for (Corrector corrector : List.of(
                    new Corrector.Mehrotra(0.1, 0.01, iteration == 2),
                    new Corrector.Gondzio(0.05, 0.02),
                    new Corrector.Refinement())) {
                answers.add(rounds.eliminate(new Eliminate(vector(random), weight, corrector), scratch)
                        .values());
                limits = substitute(rounds, random, false, scratch, answers);
                weight = 0.5;
            }
            move = iteration == 2
                    ? new Move.Loosen(2, 3)
                    : new Move.Step(0.5, 0.5 / (1 + limits.primal()[1]), 1 / (1 + limits.dual()[1]), 0.5);
        }
        answers.addAll(copies(rounds.iterate().saved()));
        return answers;
    }

    private static double[] roots(double[] powers) {
        return Arrays.stream(powers).map(power -> Math.pow(power, 0.25)).toArray();
    }

    private static Substitute.StepLimits substitute(
            Rounds rounds, Random random, boolean predictor, Scratch scratch, List<double[]> answers) {
        Substitute.StepLimits limits =
                rounds.substitute(new Substitute(vector(random), predictor, new double[] {1, 0.5}), scratch);
        answers.addAll(List.of(
                limits.primal(), limits.dual(), roots(limits.powers()), new double[] {limits.linear(), limits.second()
                }));
        return limits;
    }

    /** Any numbers will do for the formulas that vary, as long as no bounds cross. */
    private static Kkt kkt(StandardForm form, Random random, int n) {
        double[] drawn = random.doubles(n, 0.5, 1.5).toArray();
        List<Formula> formulas = form.formulas();
        Values values = new Values(new double[formulas.size()], new double[formulas.size()][]);
        for (int k = 0; k < formulas.size(); k++) {
            Formula formula = formulas.get(k);
            values.constants()[k] = formula.isConstant() ? formula.value() : 0;
            values.lanes()[k] = formula.isConstant() ? Lanes.SHARED : Vectors.plus(Vectors.filled(n, k % 3), 1, drawn);
        }
        Values limits = form.parts(values).limits();
        for (int k = 0; k < limits.size(); k++) {
            if (limits.varies(k) && form.bounds.get(k).side() < 0) {
                Lanes.affine(limits.lanes()[k], limits.lanes()[k], 1, 5, n);
            }
        }
        return new Kkt(form, Scale.none(form.size + FIRST), values, List.of(), n);
    }

    private static double[] vector(Random random) {
        return random.doubles(FIRST, -0.2, 0.2).toArray();
    }

    private static List<double[]> copies(List<double[]> arrays) {
        return arrays.stream().map(double[]::clone).toList();
    }
}
