package dev.saddleback.internal.programs;

import dev.saddleback.Details;
import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.model.Spelling;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.questions.DetailSums;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The only implementation of {@link Details}. */
final class RecourseDetails implements Details {
    /** A share of the probability counts as reached within this much rounding. */
    private static final double ROUNDING = 1e-12;

    private final Map<String, Double> means;
    private final Map<String, Double> meanDuals;
    private final Map<String, Integer> positions = new HashMap<>();
    private final List<DetailSums.Sampled> sample;

    /** @param probability that of the scenarios which were summed */
    RecourseDetails(Stage stage, DetailSums sums, double probability) {
        List<String> names = stage.shownNames();
        means = named(names, sums.variables(), probability);
        meanDuals = named(stage.constraintNames(), sums.duals(), probability);
        for (int j = 0; j < names.size(); j++) {
            positions.put(names.get(j), j);
        }
        sample = sums.sample();
    }

    @Override
    public Map<String, Double> means() {
        return means;
    }

    @Override
    public Map<String, Double> meanDuals() {
        return meanDuals;
    }

    @Override
    public double quantile(String variable, double share) {
        Integer j = positions.get(variable);
        if (j == null) {
            throw new InvalidInputException("The call names " + variable + ", which is not a second-stage variable."
                    + Spelling.suggest(variable, means.keySet()));
        }
        if (!(share >= 0 && share <= 1)) {
            throw new InvalidInputException("The share is " + share + ". Give a number from 0 to 1.");
        }
        List<DetailSums.Sampled> sorted = new ArrayList<>(sample);
        sorted.sort(Comparator.comparingDouble(one -> one.variables()[j]));
        double left = (share - ROUNDING)
                * sample.stream().mapToDouble(DetailSums.Sampled::weight).sum();
        for (DetailSums.Sampled one : sorted) {
            left -= one.weight();
            if (left <= 0) {
                return one.variables()[j];
            }
        }
        return Double.NaN;
    }

    private static Map<String, Double> named(List<String> names, double[] sums, double probability) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int k = 0; k < sums.length; k++) {
            named.put(names.get(k), sums[k] / probability + 0.0);
        }
        return Collections.unmodifiableMap(named);
    }
}
