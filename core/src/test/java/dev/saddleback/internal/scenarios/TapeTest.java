package dev.saddleback.internal.scenarios;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.Sampling;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.questions.Recipe;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TapeTest {
    private static final Op[] OPS = {Op.ADD, Op.SUBTRACT, Op.MULTIPLY, Op.ADD, Op.MULTIPLY, Op.MIN, Op.MAX};

    static Values run(List<Formula> formulas, Scenarios scenarios, int from, int to) {
        Recipe recipe = new Recipe(Stage.NONE, scenarios, to - from, 1, false);
        return new Loader(recipe, formulas, false)
                .load(new ScenarioRange(scenarios, from, to), new Scratch(to - from))
                .values();
    }

    @Test
    void foldedFormulasEqualTheirPlainValues() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Formula outcome =
                    Formula.lookup(new double[] {0.3, -2, 7}, Formula.outcome(2, new double[] {0.2, 0.3, 0.5}));
            List<Formula> leaves = List.of(Formula.uniform(0), Formula.uniform(1), outcome);
            List<Formula> nodes = new ArrayList<>(leaves);
            for (int k = 0; k < 25; k++) {
                Formula a = nodes.get(random.nextInt(nodes.size()));
                Formula b = random.nextBoolean()
                        ? Formula.of(random.nextInt(9) / 4.0 - 1)
                        : nodes.get(random.nextInt(nodes.size()));
                Op op = OPS[random.nextInt(OPS.length)];
                nodes.add(
                        k % 7 == 0
                                ? a.over(Formula.of(3))
                                : random.nextBoolean() ? Formula.apply(op, a, b) : Formula.apply(op, b, a));
            }
            List<Formula> outputs = new ArrayList<>(leaves);
            outputs.addAll(nodes.subList(20, nodes.size()));
            Values values = run(outputs, new Scenarios.Drawn(4, seed, Sampling.MC), 0, 4);
            for (int k = 0; k < outputs.size(); k++) {
                double plain = plain(outputs.get(k), leaves, values);
                assertEquals(plain, values.at(k, 3), 1e-11 * (1 + Math.abs(plain)));
            }
        }
    }

    @Test
    void aComparisonSeesADiscreteValueRoundedAsWritten() {
        Formula three = Formula.lookup(new double[] {3}, Formula.outcome(0, new double[] {1}));
        Formula equal = Formula.apply(Op.EQUAL, three.over(Formula.of(10)), Formula.of(0.3));
        assertEquals(
                1,
                run(List.of(equal), new Scenarios.Drawn(1, 1, Sampling.MC), 0, 1)
                        .at(0, 0));
    }

    @Test
    void enumerationChangesTheLastFactorFastest() {
        List<double[]> factors = List.of(new double[] {0.25, 0.75}, new double[] {0.5, 0.3, 0.2});
        Scenarios all = new Scenarios.Enumerated(6, factors);
        Values values = run(List.of(Formula.outcome(0, factors.get(0)), Formula.outcome(1, factors.get(1))), all, 0, 6);
        assertArrayEquals(new double[] {0, 0, 0, 1, 1, 1}, values.lanes()[0]);
        assertArrayEquals(new double[] {0, 1, 2, 0, 1, 2}, values.lanes()[1]);
        assertEquals(0.75 * 0.3, all.probability(4), 1e-15);
    }

    @ParameterizedTest
    @EnumSource(Sampling.class)
    void aScenarioDoesNotDependOnItsBlock(Sampling sampling) {
        Scenarios drawn = new Scenarios.Drawn(100, 7, sampling);
        List<Formula> formulas = List.of(Formula.uniform(0), Formula.uniform(3));
        assertEquals(
                run(formulas, drawn, 0, 100).at(1, 57),
                run(formulas, drawn, 50, 60).at(1, 7));
    }

    @ParameterizedTest
    @EnumSource(names = {"LHS", "SOBOL"})
    void eachStratumHasOnePoint(Sampling sampling) {
        int count = sampling == Sampling.LHS ? 300 : 256;
        Values values = run(
                List.of(Formula.uniform(0), Formula.uniform(1), Formula.uniform(40)),
                new Scenarios.Drawn(count, 3, sampling),
                0,
                count);
        for (double[] lanes : values.lanes()) {
            assertEquals(
                    count,
                    Arrays.stream(lanes)
                            .mapToInt(u -> (int) (u * count))
                            .distinct()
                            .count());
        }
    }

    /** One scenario's numbers, over many seeds, have the moments of independent uniform ones. */
    @ParameterizedTest
    @EnumSource(Sampling.class)
    void eachPointIsUniform(Sampling sampling) {
        double mean = 0;
        double product = 0;
        int seeds = 1500;
        for (int seed = 0; seed < seeds; seed++) {
            Values values =
                    run(List.of(Formula.uniform(0), Formula.uniform(1)), new Scenarios.Drawn(5, seed, sampling), 0, 1);
            mean += values.at(0, 0) / seeds;
            product += values.at(0, 0) * values.at(1, 0) / seeds;
        }
        assertEquals(0.5, mean, 0.025);
        assertEquals(0.25, product, 0.02);
    }

    private static double plain(Formula formula, List<Formula> leaves, Values values) {
        if (formula.isConstant() || leaves.contains(formula)) {
            return formula.isConstant() ? formula.value() : values.at(leaves.indexOf(formula), 3);
        }
        return formula.op()
                .apply(
                        plain(formula.arguments().get(0), leaves, values),
                        plain(formula.arguments().get(1), leaves, values),
                        0);
    }
}
