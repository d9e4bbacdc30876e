package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.Rounding;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A quadratic in the variables, plus functions of affine expressions. Operations work in place and may use up their
 * argument, which is safe because nothing but the expression being evaluated ever holds one.
 */
final class Polynomial implements Value {
    /** The left variable of a linear term. */
    static final int NONE = -1;

    private static final int LOOSE_TERMS = 4096;

    /** {@code coefficient * left * right}, with {@code left <= right}. Variables are numbered over both stages. */
    record Term(int left, int right, Formula coefficient) implements Comparable<Term> {
        @Override
        public int compareTo(Term other) {
            return left != other.left ? Integer.compare(left, other.left) : Integer.compare(right, other.right);
        }
    }

    /** {@code weight * kind(argument)}; see {@link Atom}. */
    record Applied(Atom.Kind kind, Formula weight, Polynomial argument, double parameter, Place place) {}

    /**
     * {@code weight * max(pieces)}, whose pieces are affine but for kinks of their own.
     *
     * @param function as the user wrote it. A minimum is minus the maximum of the negated pieces.
     */
    record Kink(String function, Formula weight, List<Polynomial> pieces, Place place) {}

    private Formula constant;
    private int collected;
    private final List<Term> terms = new ArrayList<>(1);

    // Most polynomials have neither, and share the empty list.
    private List<Applied> functions = List.of();
    private List<Kink> kinks = List.of();

    Polynomial(Formula constant) {
        this.constant = constant;
    }

    static Polynomial variable(int number) {
        Polynomial variable = new Polynomial(Formula.ZERO);
        variable.terms.add(new Term(NONE, number, Formula.ONE));
        return variable;
    }

    static Polynomial applied(Atom.Kind kind, Polynomial argument, double parameter, Place place) {
        Polynomial result = new Polynomial(Formula.ZERO);
        result.functions =
                joined(result.functions, List.of(new Applied(kind, Formula.ONE, argument, parameter, place)));
        return result;
    }

    static Polynomial maximum(String function, List<Polynomial> pieces, Place place) {
        Polynomial result = new Polynomial(Formula.ZERO);
        result.kinks = joined(result.kinks, List.of(new Kink(function, Formula.ONE, pieces, place)));
        return result;
    }

    private static <T> List<T> joined(List<T> own, List<T> more) {
        if (more.isEmpty()) {
            return own;
        }
        List<T> all = own.isEmpty() ? new ArrayList<>() : own;
        all.addAll(more);
        return all;
    }

    /** Of an affine expression. */
    Polynomial copy() {
        Polynomial copy = new Polynomial(constant);
        copy.terms.addAll(terms);
        return copy;
    }

    List<Kink> kinks() {
        return kinks;
    }

    /** Removes the kinks, and gives them. */
    List<Kink> takeKinks() {
        List<Kink> taken = kinks;
        kinks = List.of();
        return taken;
    }

    /** Writes each abs(a) as max(a, -a). */
    Polynomial absAsKinks() {
        if (functions.isEmpty()) {
            return this;
        }
        for (Applied f : functions) {
            if (f.kind() == Atom.Kind.ABS) {
                List<Polynomial> pieces =
                        List.of(f.argument(), f.argument().copy().scale(Formula.of(-1)));
                kinks = joined(kinks, List.of(new Kink("abs", f.weight(), pieces, f.place())));
            }
        }
        functions.removeIf(f -> f.kind() == Atom.Kind.ABS);
        return this;
    }

    void add(Term term) {
        terms.add(term);
    }

    Formula constant() {
        return constant;
    }

    List<Term> terms() {
        return terms;
    }

    List<Applied> functions() {
        return functions;
    }

    int size() {
        return terms.size() + functions.size() + kinks.size();
    }

    /** Leaves like terms apart until they have doubled, so that a long sum takes little time and little room. */
    Polynomial add(Polynomial other) {
        constant = constant.plus(other.constant);
        for (int k = 0; k < other.terms.size(); k++) {
            terms.add(other.terms.get(k));
        }
        functions = joined(functions, other.functions);
        kinks = joined(kinks, other.kinks);
        return terms.size() > 2 * collected + LOOSE_TERMS ? collect() : this;
    }

    Polynomial withoutConstant() {
        constant = Formula.ZERO;
        return this;
    }

    /** Changes each coefficient, by a change that must be linear. */
    Polynomial map(UnaryOperator<Formula> change) {
        constant = constant.is(0) ? constant : change.apply(constant);
        for (int k = 0; k < terms.size(); k++) {
            Term term = terms.get(k);
            terms.set(k, new Term(term.left(), term.right(), change.apply(term.coefficient())));
        }
        for (int k = 0; k < functions.size(); k++) {
            Applied f = functions.get(k);
            functions.set(k, new Applied(f.kind(), change.apply(f.weight()), f.argument(), f.parameter(), f.place()));
        }
        for (int k = 0; k < kinks.size(); k++) {
            Kink kink = kinks.get(k);
            kinks.set(k, new Kink(kink.function(), change.apply(kink.weight()), kink.pieces(), kink.place()));
        }
        return this;
    }

    Polynomial scale(Formula factor) {
        return map(factor::times);
    }

    /** The product of two affine expressions, as a new polynomial. */
    Polynomial times(Polynomial other) {
        Polynomial product = new Polynomial(constant.times(other.constant));
        for (Term a : terms) {
            product.terms.add(new Term(NONE, a.right(), a.coefficient().times(other.constant)));
            for (Term b : other.terms) {
                product.terms.add(new Term(
                        Math.min(a.right(), b.right()),
                        Math.max(a.right(), b.right()),
                        a.coefficient().times(b.coefficient())));
            }
        }
        for (Term b : other.terms) {
            product.terms.add(new Term(NONE, b.right(), b.coefficient().times(constant)));
        }
        return product.collect();
    }

    /** Sorts the terms, linear ones first, adds up like ones, and drops those that are 0 but for rounding. */
    Polynomial collect() {
        Collections.sort(terms);
        int kept = 0;
        int next = 0;
        while (next < terms.size()) {
            Term term = terms.get(next++);
            int first = next;
            double magnitude = Rounding.inexactMagnitude(term.coefficient());
            while (next < terms.size() && term.compareTo(terms.get(next)) == 0) {
                Formula like = terms.get(next++).coefficient();
                magnitude += Rounding.inexactMagnitude(like);
                term = new Term(term.left(), term.right(), term.coefficient().plus(like));
            }
            if (!term.coefficient().is(0) && !Rounding.cancels(term.coefficient(), magnitude, next - first + 1)) {
                terms.set(kept++, term);
            }
        }
        if (kept < terms.size()) {
            terms.subList(kept, terms.size()).clear();
        }
        collected = kept;
        if (!functions.isEmpty()) {
            functions.removeIf(function -> function.weight().is(0));
        }
        if (!kinks.isEmpty()) {
            kinks.removeIf(kink -> kink.weight().is(0));
        }
        return this;
    }

    /** Valid after {@link #collect}. */
    boolean isAffine() {
        return kinks.isEmpty() && isAffineButForKinks();
    }

    boolean isAffineButForKinks() {
        return functions.isEmpty()
                && (terms.isEmpty() || terms.get(terms.size() - 1).left() == NONE);
    }
}
