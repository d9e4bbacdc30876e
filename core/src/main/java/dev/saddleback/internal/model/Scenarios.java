package dev.saddleback.internal.model;

import dev.saddleback.Sampling;
import dev.saddleback.ScenarioCallback;
import dev.saddleback.Shape;
import java.util.Arrays;
import java.util.List;

/** Where the random values come from. Scenario i is a function of this and i alone. */
public sealed interface Scenarios {
    /** The most scenarios that a problem may have. */
    int LIMIT = 1_000_000_000;

    int count();

    default double probability(int scenario) {
        return 1.0 / count();
    }

    /** The label of a scenario, counted from 0. Without one, it is its number, counted from 1. */
    default String label(int scenario) {
        return Integer.toString(scenario + 1);
    }

    /** For messages: {@code scenario 3}, or {@code scenario 3 (dry)}. */
    default String describe(int scenario) {
        String number = Integer.toString(scenario + 1);
        return "scenario " + number + (label(scenario).equals(number) ? "" : " (" + label(scenario) + ")");
    }

    /** What a worker needs for the scenarios from {@code from} up to {@code to}, which keep their numbers. */
    default Scenarios slice(int from, int to) {
        return this;
    }

    /**
     * Equally likely draws from each random value's law.
     *
     * @param stream separates the samples of one seed: 0 solves, others evaluate
     * @param batches how many independently scrambled samples the scenarios are cut into
     */
    record Drawn(int count, long seed, Sampling sampling, int stream, int batches) implements Scenarios {
        public Drawn(int count, long seed, Sampling sampling) {
            this(count, seed, sampling, 0, 1);
        }

        public int batchOf(int scenario) {
            return (int) ((long) scenario * batches / count);
        }

        public int batchStart(int batch) {
            return (int) (((long) batch * count + batches - 1) / batches);
        }
    }

    /** Every combination of the outcomes of {@link Stage#factors()}; the last factor changes fastest. */
    record Enumerated(int count, List<double[]> factors) implements Scenarios {
        /** After how many scenarios the factor's outcome changes. */
        public int stride(int factor) {
            int stride = 1;
            for (int k = factor + 1; k < factors.size(); k++) {
                stride *= factors.get(k).length;
            }
            return stride;
        }

        @Override
        public double probability(int scenario) {
            double probability = 1;
            for (int k = factors.size() - 1, rest = scenario; k >= 0; k--) {
                double[] factor = factors.get(k);
                probability *= factor[rest % factor.length];
                rest /= factor.length;
            }
            return probability;
        }
    }

    /**
     * Rows of a table, or a slice of them.
     *
     * @param first the index of the first row held
     * @param columns by {@link Formula#random} column, then by row
     * @param probabilities of the rows held; over the whole table they sum to 1
     * @param labels of the rows held, or empty
     */
    record Table(int count, int first, double[][] columns, double[] probabilities, List<String> labels)
            implements Scenarios {
        public Table(int count, int first, double[][] columns, double[] probabilities) {
            this(count, first, columns, probabilities, List.of());
        }

        @Override
        public String label(int scenario) {
            return labels.isEmpty() ? Scenarios.super.label(scenario) : labels.get(scenario - first);
        }

        @Override
        public double probability(int scenario) {
            return probabilities[scenario - first];
        }

        @Override
        public Table slice(int from, int to) {
            double[][] part = new double[columns.length][];
            Arrays.setAll(part, c -> Arrays.copyOfRange(columns[c], from - first, to - first));
            return new Table(
                    count,
                    from,
                    part,
                    Arrays.copyOfRange(probabilities, from - first, to - first),
                    labels.isEmpty() ? labels : labels.subList(from - first, to - first));
        }
    }

    /**
     * Scenarios from Java code.
     *
     * @param firstMin the length of x1
     * @param firstMax the length of y1
     * @param first the index that {@code probabilities} starts at
     * @param probabilities empty where all are equal
     */
    record Callback(
            int count,
            ScenarioCallback callback,
            Shape shape,
            int firstMin,
            int firstMax,
            int first,
            double[] probabilities)
            implements Scenarios {
        @Override
        public double probability(int scenario) {
            return probabilities.length == 0 ? 1.0 / count : probabilities[scenario - first];
        }

        @Override
        public Callback slice(int from, int to) {
            return probabilities.length == 0
                    ? this
                    : new Callback(
                            count,
                            callback,
                            shape,
                            firstMin,
                            firstMax,
                            from,
                            Arrays.copyOfRange(probabilities, from - first, to - first));
        }
    }
}
