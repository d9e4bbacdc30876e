package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The law {@code mvnormal(means, covariance)}: the means plus L z, where L L' is the covariance and z is standard
 * normal. Where the covariance spans only the last subscripts, each value of the earlier ones has a draw of its own.
 */
final class JointNormal {
    static final String NAME = "mvnormal";

    /** A correlation may be off by this much, as in a matrix that was printed to a few digits. */
    private static final double ROUNDING = 1e-3;

    /** A share of a variance that is this small counts as none. */
    private static final double NO_VARIANCE = 1e-12;

    private static final String ROLE = "An argument of mvnormal";

    private final Expr means;
    private final Expr covariance;
    private final Family family;
    private final Evaluator evaluator;
    private final Symbols symbols;
    private final SizeBudget budget;

    JointNormal(Expr.Call call, Family family, Evaluator evaluator, Symbols symbols, SizeBudget budget) {
        means = call.arguments().get(0);
        covariance = call.arguments().get(1);
        this.family = family;
        this.evaluator = evaluator;
        this.symbols = symbols;
        this.budget = budget;
    }

    List<Formula> laws(Supplier<Formula> standard) {
        int joint = covariance instanceof Expr.Items ? 1 : arity(covariance) / 2;
        if (joint == 0 || joint > family.arity() || arity(covariance) % 2 != 0) {
            throw covariance
                    .place()
                    .error(
                            "mvnormal draws an indexed value, from a covariance with two subscripts for each of its own. Write random r{A} ~ mvnormal(means, covariance), with param covariance{A, A}.");
        }
        int leading = family.arity() - joint;
        List<long[]> keys = new ArrayList<>();
        evaluator
                .indices()
                .forEach(family.indexing(), () -> keys.add(evaluator.indices().key(family.indexing())));
        Map<String, List<Integer>> groups = new LinkedHashMap<>();
        for (int k = 0; k < keys.size(); k++) {
            groups.computeIfAbsent(Arrays.toString(Arrays.copyOf(keys.get(k), leading)), unused -> new ArrayList<>())
                    .add(k);
        }
        Formula[] laws = new Formula[keys.size()];
        for (List<Integer> group : groups.values()) {
            List<long[]> own = group.stream().map(keys::get).toList();
            budget.spend(4.0 * own.size() * own.size(), covariance.place());
            for (int i = 0; i < own.size(); i++) {
                laws[group.get(i)] = mean(own, i);
            }
            for (double[] column : factor(matrix(own, leading), own)) {
                Formula z = standard.get();
                for (int i = 0; i < column.length; i++) {
                    laws[group.get(i)] = laws[group.get(i)].plus(z.times(column[i]));
                }
            }
        }
        return List.of(laws);
    }

    /** The number of subscripts of a param that is named whole, and 0 for anything else. */
    private int arity(Expr expr) {
        return expr instanceof Expr.Reference whole
                        && whole.subscripts().isEmpty()
                        && !symbols.family(whole).isSet()
                ? symbols.family(whole).arity()
                : 0;
    }

    private Formula entry(Expr whole, long[] key) {
        return evaluator
                .algebra()
                .data(
                        evaluator.entries().get(symbols.family((Expr.Reference) whole), key, whole.place()),
                        ROLE,
                        whole.place());
    }

    private Formula mean(List<long[]> keys, int i) {
        long[] key = keys.get(i);
        if (arity(means) > key.length) {
            throw means.place()
                    .error("The means have more subscripts than " + family.name()
                            + ". Declare both over the same sets.");
        }
        evaluator.indices().bind(family.indexing(), key);
        Formula mean = arity(means) > 0
                ? entry(means, Arrays.copyOfRange(key, key.length - arity(means), key.length))
                : evaluator.data(means instanceof Expr.Items ? item(means, i, keys.size()) : means, ROLE);
        if (mean.isInfinite()) {
            throw means.place().error("A mean must be finite.");
        }
        return mean;
    }

    private static Expr item(Expr list, int position, int size) {
        if (list instanceof Expr.Items listed && listed.items().size() == size) {
            return listed.items().get(position);
        }
        throw list.place().error("mvnormal needs a list of " + size + " here, one for each entry.");
    }

    private double[][] matrix(List<long[]> keys, int leading) {
        int n = keys.size();
        int joint = family.arity() - leading;
        double[][] matrix = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                long[] pair = Arrays.copyOfRange(keys.get(i), leading, leading + 2 * joint);
                System.arraycopy(keys.get(j), leading, pair, joint, joint);
                Formula entry = covariance instanceof Expr.Items
                        ? evaluator.data(item(item(covariance, i, n), j, n), ROLE)
                        : entry(covariance, pair);
                matrix[i][j] = evaluator.algebra().constant(new Value.Data(entry), "A covariance", covariance.place());
                if (Double.isInfinite(matrix[i][j]) || (i == j && matrix[i][j] < 0)) {
                    throw covariance
                            .place()
                            .error("The covariance of " + name(keys, i) + " and " + name(keys, j) + " is "
                                    + Words.number(matrix[i][j]) + ". Each must be finite, and no variance negative.");
                }
            }
        }
        return matrix;
    }

    /** The columns of L, by Cholesky's method on the correlations, with the largest pivot first. */
    private List<double[]> factor(double[][] matrix, List<long[]> keys) {
        int n = matrix.length;
        double[] deviations = new double[n];
        Arrays.setAll(deviations, i -> Math.sqrt(matrix[i][i]));
        double[][] rest = correlations(matrix, deviations, keys);
        List<double[]> columns = new ArrayList<>();
        while (true) {
            int pivot = 0;
            for (int i = 1; i < n; i++) {
                pivot = rest[i][i] > rest[pivot][pivot] ? i : pivot;
            }
            double largest = 0;
            for (double entry : rest[pivot]) {
                largest = Math.max(largest, Math.abs(entry));
            }
            // In a semidefinite matrix no entry is above the largest of the diagonal.
            if (rest[pivot][pivot] <= NO_VARIANCE || largest > (1 + ROUNDING) * rest[pivot][pivot]) {
                break;
            }
            double root = Math.sqrt(rest[pivot][pivot]);
            double[] column =
                    Arrays.stream(rest[pivot]).map(entry -> entry / root).toArray();
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    rest[i][j] = i == pivot || j == pivot ? 0 : rest[i][j] - column[i] * column[j];
                }
            }
            Arrays.setAll(column, i -> column[i] * deviations[i]);
            columns.add(column);
        }
        for (int i = 0; i < n; i++) {
            if (Arrays.stream(rest[i]).anyMatch(entry -> !(Math.abs(entry) <= ROUNDING))) {
                throw covariance
                        .place()
                        .error(
                                "This is no covariance matrix, because it is not positive semidefinite: the correlations of "
                                        + name(keys, i)
                                        + " cannot hold together with the others. Estimate all entries from the same observations.");
            }
        }
        return columns;
    }

    private double[][] correlations(double[][] matrix, double[] deviations, List<long[]> keys) {
        double[][] correlations = new double[matrix.length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                double unit = deviations[i] * deviations[j];
                if (Math.abs(matrix[i][j] - matrix[j][i]) > ROUNDING * unit
                        || Math.abs(matrix[i][j]) > (1 + ROUNDING) * unit) {
                    throw covariance
                            .place()
                            .error("The covariance of " + name(keys, j) + " and " + name(keys, i) + " is "
                                    + Words.number(matrix[j][i]) + " one way and " + Words.number(matrix[i][j])
                                    + " the other. It must be symmetric, and to be positive semidefinite at most "
                                    + Words.number(unit) + " in size.");
                }
                correlations[i][j] = unit == 0 ? 0 : i == j ? 1 : (matrix[i][j] + matrix[j][i]) / (2 * unit);
                correlations[j][i] = correlations[i][j];
            }
        }
        return correlations;
    }

    private String name(List<long[]> keys, int i) {
        return symbols.members().label(family.name(), keys.get(i));
    }
}
