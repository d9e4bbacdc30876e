package dev.saddleback;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What takes the place of the expectation of the scenarios' values Z: one measure, or a mixture such as {@code
 * Risk.mean().times(0.7).plus(Risk.cvar(0.95).times(0.3))}. High values are bad, except in a model that has the max
 * player alone, where low ones are. It is immutable.
 *
 * @see Problem#withRisk
 */
public final class Risk {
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

    private final List<Term> terms;

    private Risk(List<Term> terms) {
        this.terms = terms;
    }

    public static Risk of(List<Term> terms) {
        return new Risk(List.copyOf(terms));
    }

    /** The expectation. */
    public static Risk mean() {
        return whole(Kind.MEAN, 0);
    }

    /** The worst value that has a positive probability. */
    public static Risk worst() {
        return whole(Kind.WORST, 0);
    }

    /** The mean of the worst share {@code 1 - level}. */
    public static Risk cvar(double level) {
        return whole(Kind.CVAR, level);
    }

    /** log(E exp(rate Z)) / rate. */
    public static Risk entropic(double rate) {
        return whole(Kind.ENTROPIC, rate);
    }

    /** The worst expectation under any probabilities q with sum q log(q / p) at most the radius. */
    public static Risk kl(double radius) {
        return whole(Kind.KL, radius);
    }

    /** The same with sum (q - p)^2 / p. */
    public static Risk chi2(double radius) {
        return whole(Kind.CHI2, radius);
    }

    /** The same with sum |q - p| / 2. */
    public static Risk totalVariation(double radius) {
        return whole(Kind.TOTAL_VARIATION, radius);
    }

    /** With every weight multiplied. */
    public Risk times(double weight) {
        return of(terms.stream()
                .map(term -> new Term(weight * term.weight, term.kind, term.argument))
                .toList());
    }

    public Risk plus(Risk other) {
        return of(Stream.concat(terms.stream(), other.terms.stream()).toList());
    }

    public List<Term> terms() {
        return terms;
    }

    /** Whether it is the plain expectation. */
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

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Risk risk && terms.equals(risk.terms);
    }

    @Override
    public int hashCode() {
        return terms.hashCode();
    }

    private static Risk whole(Kind kind, double argument) {
        return of(List.of(new Term(1, kind, argument)));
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
