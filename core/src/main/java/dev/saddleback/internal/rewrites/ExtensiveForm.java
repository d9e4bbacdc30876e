package dev.saddleback.internal.rewrites;

import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * Both stages as one: the first stage's variables and rows, and then a copy of the second's for each scenario, whose
 * objective is weighted by its probability.
 */
public final class ExtensiveForm {
    /**
     * One scenario.
     *
     * @param suffix follows the names of its variables and rows
     * @param numbers as {@link Substitution#varying} lists them
     */
    public record Branch(String suffix, double probability, double[] numbers) {}

    private ExtensiveForm() {}

    /** Its variables and rows are made when they are read, so that only the objective takes room. */
    public static Stage of(Stage first, Stage second, List<Branch> branches) {
        Substitution substitution = new Substitution(second);
        List<ScenarioCopy> copies = new ArrayList<>();
        for (Branch branch : branches) {
            copies.add(new ScenarioCopy(
                    substitution.at(branch.numbers()),
                    first.size() + copies.size() * second.size(),
                    branch.probability(),
                    branch.suffix()));
        }
        return joined(first, second, copies);
    }

    /** The problem of someone who knows the scenario before the first stage. It keeps the second stage's formulas. */
    public static Stage clairvoyant(Stage first, Stage second) {
        Stage both = joined(first, second, List.of(new ScenarioCopy(UnaryOperator.identity(), first.size(), 1, "")));
        return new Stage(List.copyOf(both.variables()), List.copyOf(both.rows()), both.objective());
    }

    private static Stage joined(Stage first, Stage second, List<ScenarioCopy> copies) {
        List<Objective> parts = new ArrayList<>(List.of(first.objective()));
        copies.forEach(copy -> parts.add(copy.of(second.objective())));
        return new Stage(
                repeated(first.variables(), second.variables(), copies, ScenarioCopy::of),
                repeated(first.rows(), second.rows(), copies, (copy, row) -> unlinked(copy.of(row))),
                new Objective(
                        parts.stream().map(Objective::constant).reduce(Formula.ZERO, Formula::plus),
                        sum(parts.stream().map(Objective::linear).toList()),
                        parts.stream().flatMap(part -> part.products().stream()).toList(),
                        parts.stream().flatMap(part -> part.atoms().stream()).toList()),
                first.expressions());
    }

    private static Row unlinked(Row row) {
        return new Row(
                row.name(),
                row.player(),
                sum(List.of(row.linking(), row.own())),
                Linear.NONE,
                row.lower(),
                row.upper(),
                row.role());
    }

    /** Of terms that share no column. */
    private static Linear sum(List<Linear> parts) {
        int size = parts.stream().mapToInt(Linear::size).sum();
        Linear sum = new Linear(new int[size], new Formula[size]);
        int at = 0;
        for (Linear part : parts) {
            System.arraycopy(part.columns(), 0, sum.columns(), at, part.size());
            System.arraycopy(part.coefficients(), 0, sum.coefficients(), at, part.size());
            at += part.size();
        }
        return sum;
    }

    private static <T> List<T> repeated(
            List<T> head, List<T> each, List<ScenarioCopy> copies, BiFunction<ScenarioCopy, T, T> copying) {
        int size = Math.toIntExact(head.size() + (long) each.size() * copies.size());
        return new AbstractList<>() {
            @Override
            public T get(int index) {
                int k = Objects.checkIndex(index, size) - head.size();
                return k < 0 ? head.get(index) : copying.apply(copies.get(k / each.size()), each.get(k % each.size()));
            }

            @Override
            public int size() {
                return size;
            }
        };
    }
}
