package dev.saddleback.formats;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Sampling;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.function.Executable;

/** Evaluates and prints a compiled problem the slow way, with no solver. */
final class Inspect {
    private Inspect() {}

    static TwoStage compile(String text) {
        return TwoStage.of(Models.parse(text, "m.saddle").problem(1, Sampling.MC));
    }

    /** A formula's value, where each uniform number and outcome is the entry of {@code draws} with its index. */
    static double value(Formula root, double... draws) {
        IdentityHashMap<Formula, Double> values = new IdentityHashMap<>();
        for (Formula node : Formula.inOrder(List.of(root))) {
            double[] a = Arrays.copyOf(
                    node.arguments().stream().mapToDouble(values::get).toArray(), 3);
            values.put(
                    node,
                    switch (node.op()) {
                        case CONSTANT -> node.value();
                        case UNIFORM, OUTCOME -> draws[node.index()];
                        case RANDOM -> node.arguments().isEmpty() ? draws[node.index()] : a[0];
                        case LOOKUP -> node.table()[(int) a[0]];
                        default -> node.op().apply(a[0], a[1], a[2]);
                    });
        }
        return values.get(root);
    }

    /** The objective's constant, linear and quadratic parts at a point. */
    static double objective(Stage stage, double[] point, double... draws) {
        Objective objective = stage.objective();
        double sum = value(objective.constant(), draws);
        for (Map.Entry<Integer, Formula> term : objective.linear().terms().entrySet()) {
            sum += value(term.getValue(), draws) * point[term.getKey()];
        }
        for (Product product : objective.products()) {
            sum += value(product.coefficient(), draws) * point[product.left()] * point[product.right()];
        }
        return sum;
    }

    /** Each row of both stages, such as {@code cap: -Infinity <= 2 x -1 y <= 4}. */
    static List<String> rows(TwoStage problem, double... draws) {
        List<String> rows = new ArrayList<>();
        for (Stage stage : List.of(problem.first(), problem.second())) {
            for (Row row : stage.rows()) {
                rows.add(row.name() + ": " + number(row.lower(), draws) + " <=" + terms(row.own(), stage, draws)
                        + terms(row.linking(), problem.first(), draws) + " <= " + number(row.upper(), draws));
            }
        }
        return rows;
    }

    /** Each variable, such as {@code 0 <= x <= Infinity}. */
    static List<String> bounds(Stage stage, double... draws) {
        return stage.variables().stream()
                .map(v -> number(v.lower(), draws) + " <= " + v.name() + " <= " + number(v.upper(), draws))
                .toList();
    }

    static void assertRefused(Executable reading, String... fragments) {
        String message = assertThrows(InvalidInputException.class, reading).getMessage();
        for (String fragment : fragments) {
            assertTrue(message.contains(fragment), () -> "No \"" + fragment + "\" in: " + message);
        }
    }

    private static String terms(Linear linear, Stage stage, double[] draws) {
        return linear.terms().entrySet().stream()
                .map(term -> " " + number(term.getValue(), draws) + " "
                        + stage.variables().get(term.getKey()).name())
                .collect(Collectors.joining());
    }

    private static String number(Formula formula, double[] draws) {
        return Words.number(value(formula, draws));
    }
}
