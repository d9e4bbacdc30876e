package dev.saddleback.internal.model;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Risk;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The only implementation of {@link Risk}: a weighted sum of measures. */
public record RiskTerms(List<Term> terms) implements Risk {
    /** Weights that were written to a few digits, such as thirds, may miss a sum of 1 by this. */
    private static final double ROUNDING = 1e-6;

    /** The measures, by the names of their factories. */
    public enum Kind {
        MEAN,
        WORST,
        CVAR,
        ENTROPIC,
        KL,
        CHI2,
        TOTAL_VARIATION;

        /** The name in model files. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Whether it takes a number. */
        public boolean hasArgument() {
            return this != MEAN && this != WORST;
        }
    }

    /**
     * One measure of a mixture.
     *
     * @param argument 0 for a measure that takes none
     */
    public record Term(double weight, Kind kind, double argument) {
        public Term {
            if (!(weight >= 0 && Double.isFinite(weight))) {
                throw new InvalidInputException("The weight of " + kind.label() + " is " + text(weight)
                        + ". Give weights that are not negative and sum to 1.");
            }
            if (kind == Kind.CVAR && !(argument >= 0 && argument < 1)) {
                throw new InvalidInputException(
                        "The level of cvar is " + text(argument)
                                + ". Give at least 0 and less than 1: cvar(0.95) is the mean of the worst 5%, and worst is the worst scenario.");
            }
            if (!(argument >= 0 && Double.isFinite(argument))) {
                throw new InvalidInputException("The " + (kind == Kind.ENTROPIC ? "rate" : "radius") + " of "
                        + kind.label() + " is " + text(argument) + ". Give a finite number, 0 or more.");
            }
        }

        /** Whether it is the expectation, as each measure with the argument 0 is. */
        public boolean isMean() {
            return kind == Kind.MEAN || (kind != Kind.WORST && argument == 0);
        }
    }

    public RiskTerms {
        terms = List.copyOf(terms);
    }

    /** One measure alone. */
    public RiskTerms(Kind kind, double argument) {
        this(List.of(new Term(1, kind, argument)));
    }

    public static RiskTerms of(Risk risk) {
        if (risk instanceof RiskTerms known) {
            return known;
        }
        throw new InvalidInputException(
                risk.getClass().getName() + " is not a risk that Saddleback made. Use Risk.cvar or its like.");
    }

    @Override
    public Risk times(double weight) {
        return new RiskTerms(terms.stream()
                .map(term -> new Term(weight * term.weight, term.kind, term.argument))
                .toList());
    }

    @Override
    public Risk plus(Risk other) {
        return new RiskTerms(
                Stream.concat(terms.stream(), of(other).terms.stream()).toList());
    }

    @Override
    public boolean isMean() {
        return terms.stream().allMatch(term -> term.weight == 0 || term.isMean());
    }

    /**
     * The same with weights that sum to 1 exactly.
     *
     * @throws InvalidInputException if more than rounding keeps them from it
     */
    public Risk checked() {
        double sum = terms.stream().mapToDouble(Term::weight).sum();
        if (!(Math.abs(sum - 1) <= ROUNDING)) {
            throw new InvalidInputException("The weights of the risk measures sum to " + text(sum)
                    + ". Give weights that sum to 1, as in 0.7 * mean + 0.3 * cvar(0.95).");
        }
        return sum == 1 ? this : times(1 / sum);
    }

    /** As a model file writes it. */
    @Override
    public String toString() {
        return terms.stream()
                .map(term -> (term.weight == 1 ? "" : text(term.weight) + " * ")
                        + term.kind.label()
                        + (term.kind.hasArgument() ? "(" + text(term.argument) + ")" : ""))
                .collect(Collectors.joining(" + "));
    }

    private static String text(double number) {
        if (!Double.isFinite(number)) {
            return Double.toString(number);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(number).round(new MathContext(14)).stripTrailingZeros();
        return Math.abs(rounded.scale()) > 15 ? rounded.toString() : rounded.toPlainString();
    }
}
