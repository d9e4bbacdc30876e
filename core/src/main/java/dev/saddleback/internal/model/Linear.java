package dev.saddleback.internal.model;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The sum of {@code coefficients[k] * z[columns[k]]}. No column occurs twice, and no coefficient is the constant 0. */
public record Linear(int[] columns, Formula[] coefficients) {
    public static final Linear NONE = new Linear(new int[0], new Formula[0]);

    /** The terms in the map's order, without those that are the constant 0. */
    public static Linear of(Map<Integer, Formula> terms) {
        int[] columns = new int[terms.size()];
        Formula[] coefficients = new Formula[terms.size()];
        int size = 0;
        for (Map.Entry<Integer, Formula> term : terms.entrySet()) {
            if (!term.getValue().is(0)) {
                columns[size] = term.getKey();
                coefficients[size++] = term.getValue();
            }
        }
        return new Linear(Arrays.copyOf(columns, size), Arrays.copyOf(coefficients, size));
    }

    public static Linear of(int column, Formula coefficient) {
        return new Linear(new int[] {column}, new Formula[] {coefficient});
    }

    public Linear times(double factor) {
        Formula[] scaled = new Formula[columns.length];
        for (int k = 0; k < scaled.length; k++) {
            scaled[k] = coefficients[k].times(factor);
        }
        return new Linear(columns, scaled);
    }

    public int size() {
        return columns.length;
    }

    /** A mutable copy, by column. */
    public Map<Integer, Formula> terms() {
        Map<Integer, Formula> terms = new TreeMap<>();
        for (int k = 0; k < columns.length; k++) {
            terms.put(columns[k], coefficients[k]);
        }
        return terms;
    }

    /** The value where all coefficients are constants, as in the first stage. */
    public double at(double[] point) {
        double sum = 0;
        for (int k = 0; k < columns.length; k++) {
            sum += coefficients[k].value() * point[columns[k]];
        }
        return sum;
    }

    /** The sum of the magnitudes of the terms in {@link #at}. */
    public double terms(double[] point) {
        double sum = 0;
        for (int k = 0; k < columns.length; k++) {
            sum += Math.abs(coefficients[k].value() * point[columns[k]]);
        }
        return sum;
    }

    /** The same with a term in a column that it does not have yet. */
    public Linear with(int column, Formula coefficient) {
        Linear longer = new Linear(Arrays.copyOf(columns, size() + 1), Arrays.copyOf(coefficients, size() + 1));
        longer.columns[size()] = column;
        longer.coefficients[size()] = coefficient;
        return longer;
    }
}
