package dev.saddleback.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * A number of a stage as a user would name it.
 *
 * @param kind its group in the ranges of {@code check}
 * @param side 1 for a lower side, which may be minus infinity; -1 for an upper one; else 0
 */
public record Coefficient(String kind, Supplier<String> label, Formula formula, int side) {
    /** All of a stage's numbers but missing bounds. */
    public static List<Coefficient> of(Stage stage) {
        List<Coefficient> all = new ArrayList<>();
        List<String> names = stage.names();
        for (Variable variable : stage.variables()) {
            addSides(all, "bounds", () -> "a bound of " + variable.name(), variable.lower(), variable.upper());
        }
        for (Row row : stage.rows()) {
            addSides(all, "right-hand sides", () -> "the right-hand side of " + row.name(), row.lower(), row.upper());
            add(
                    all,
                    "constraints",
                    () -> "a coefficient of " + row.name(),
                    row.own().coefficients());
            add(
                    all,
                    "constraints",
                    () -> "a coefficient of " + row.name(),
                    row.linking().coefficients());
        }
        Objective objective = stage.objective();
        for (int k = 0; k < objective.linear().size(); k++) {
            String name = names.get(objective.linear().columns()[k]);
            add(
                    all,
                    "objective",
                    () -> "the objective's coefficient of " + name,
                    objective.linear().coefficients()[k]);
        }
        for (Product product : objective.products()) {
            add(
                    all,
                    "objective",
                    () -> "the objective's coefficient of " + names.get(product.left()) + " * "
                            + names.get(product.right()),
                    product.coefficient());
        }
        for (Atom atom : objective.atoms()) {
            Supplier<String> label = () -> "a number in the " + atom.kind().label() + " term at " + atom.place();
            add(all, "objective", label, atom.weight());
            add(all, "objective", label, atom.argument().coefficients());
            add(all, "constants", label, atom.offset());
        }
        add(all, "constants", () -> "the objective's constant", objective.constant());
        return all;
    }

    private static void add(List<Coefficient> all, String kind, Supplier<String> label, Formula... formulas) {
        for (Formula formula : formulas) {
            if (!formula.isInfinite()) {
                all.add(new Coefficient(kind, label, formula, 0));
            }
        }
    }

    private static void addSides(
            List<Coefficient> all, String kind, Supplier<String> label, Formula lower, Formula upper) {
        if (!lower.isInfinite()) {
            all.add(new Coefficient(kind, label, lower, 1));
        }
        if (!upper.isInfinite()) {
            all.add(new Coefficient(kind, label, upper, -1));
        }
    }
}
