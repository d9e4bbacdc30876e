package dev.saddleback.internal.recourse.simplex;

import dev.saddleback.internal.linear.LinearProgram;
import dev.saddleback.internal.linear.ProgramBuilder;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.rewrites.Substitution;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a scenario as a program. The linked variables come last, fixed, so that their reduced costs are the slopes. */
final class ScenarioPrograms {
    private final Stage stage;
    private final int[] linked;
    private final Substitution substitution;
    private final boolean alike;
    private final Sides lower;
    private final Sides upper;
    private final Sides rowLower;
    private final Sides rowUpper;

    ScenarioPrograms(Stage stage, Substitution substitution) {
        this.stage = stage;
        this.substitution = substitution;
        linked = Inequality.linked(stage);
        alike = stage.objective().products().isEmpty()
                && Stream.concat(
                                Stream.of(stage.objective().linear()),
                                stage.rows().stream().flatMap(row -> Stream.of(row.own(), row.linking())))
                        .flatMap(terms -> Arrays.stream(terms.coefficients()))
                        .allMatch(Formula::isConstant);
        lower = new Sides(stage.variables().stream().map(Variable::lower).toList());
        upper = new Sides(stage.variables().stream().map(Variable::upper).toList());
        rowLower = new Sides(stage.rows().stream().map(Row::lower).toList());
        rowUpper = new Sides(stage.rows().stream().map(Row::upper).toList());
    }

    /** Whether all scenarios have the same costs and the same matrix. */
    boolean areAlike() {
        return alike;
    }

    LinearProgram of(double[] numbers, double[] first, int sign) {
        ProgramBuilder builder = new ProgramBuilder();
        builder.add(
                stage,
                formula -> substitution.value(formula, numbers),
                sign,
                j -> stage.size() + Arrays.binarySearch(linked, j));
        for (int j : linked) {
            builder.column(first[j], first[j]);
        }
        return builder.build().tightened();
    }

    /** The same from another scenario's program at that first stage, if they {@link #areAlike}. */
    LinearProgram like(LinearProgram other, double[] numbers, int sign) {
        return new LinearProgram(
                        other.cost(),
                        sign * substitution.value(stage.objective().constant(), numbers) + 0.0,
                        lower.put(other.lower(), numbers),
                        upper.put(other.upper(), numbers),
                        other.integers(),
                        other.rows()
                                .within(
                                        rowLower.put(other.rows().lower(), numbers),
                                        rowUpper.put(other.rows().upper(), numbers)))
                .tightened();
    }

    /** One bound of each variable, or one side of each row. */
    private final class Sides {
        private final List<Formula> formulas;
        private final int[] varying;

        Sides(List<Formula> formulas) {
            this.formulas = formulas;
            varying = IntStream.range(0, formulas.size())
                    .filter(k -> !formulas.get(k).isConstant())
                    .toArray();
        }

        double[] put(double[] others, double[] numbers) {
            double[] own = varying.length == 0 ? others : others.clone();
            for (int k : varying) {
                own[k] = substitution.value(formulas.get(k), numbers);
            }
            return own;
        }
    }
}
