package dev.saddleback;

import dev.saddleback.internal.first.StructuredOperator;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Row;
import java.util.ArrayList;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/** Feasible sets and nonsmooth terms for {@link ProblemBuilder#f} and {@link ProblemBuilder#g}. Every method takes them. */
public final class Proximals {
    private Proximals() {}

    /** The set in which every variable lies between these bounds, which may be infinite. */
    public static ProximalOperator box(double lower, double upper) {
        return of(target -> box(Vectors.filled(target.size(), lower), Vectors.filled(target.size(), upper), target));
    }

    /** The set {@code lower <= z <= upper}. */
    public static ProximalOperator box(double[] lower, double[] upper) {
        double[] from = lower.clone();
        double[] to = upper.clone();
        return of(target -> box(from, to, target));
    }

    /** The set {@code lower <= A z <= upper}. Sides may be infinite, or equal. */
    public static ProximalOperator polyhedron(double[] lower, SimpleMatrix a, double[] upper) {
        SimpleMatrix matrix = ProblemBuilder.checked("A polyhedron's matrix", a, lower.length, a.getNumCols());
        double[] from = lower.clone();
        double[] to = upper.clone();
        checkSides(from, to);
        return of(target -> {
            for (int r = 0; r < from.length; r++) {
                addRow(target, target.row(matrix, r), from[r], to[r]);
            }
        });
    }

    /** The set of z &gt;= 0 whose entries sum to the total. */
    public static ProximalOperator simplex(double total) {
        checkPositive("A simplex's total", total);
        return sum(
                box(0, Double.POSITIVE_INFINITY),
                of(target ->
                        addRow(target, target.row(SimpleMatrix.ones(1, Math.max(1, target.size())), 0), total, total)));
    }

    /** The set {@code |z - centre| <= radius}, in the Euclidean norm. A player may have one. */
    public static ProximalOperator ball(double[] centre, double radius) {
        checkPositive("A ball's radius", radius);
        JavaTerms.Ball ball =
                new JavaTerms.Ball(ProblemBuilder.checked("A ball's centre", centre, centre.length), radius);
        return of(target -> {
            target.checkSize("A ball", ball.centre().length);
            if (target.balls().put(target.player(), ball) != null) {
                throw new InvalidInputException(
                        "The " + target.player().label() + " player has two balls. Give at most one.");
            }
        });
    }

    /** {@code weight * sum of |z[j]|}. */
    public static ProximalOperator l1(double weight) {
        return of(each(Atom.Kind.ABS, weight, 0));
    }

    /** {@code weight * sum of |(A z + b)[i]|}. */
    public static ProximalOperator l1(double weight, SimpleMatrix a, double[] b) {
        return of(rows(Atom.Kind.ABS, weight, a, b));
    }

    /** The weight for each variable that is not 0. For the min player. */
    public static ProximalOperator nonzero(double weight) {
        return of(new StructuredOperator.Nonconvex(each(Atom.Kind.NONZERO, weight, 0)));
    }

    /** The weight for each entry of A z + b that is not 0. For the min player. */
    public static ProximalOperator nonzero(double weight, SimpleMatrix a, double[] b) {
        return of(new StructuredOperator.Nonconvex(rows(Atom.Kind.NONZERO, weight, a, b)));
    }

    /** The weight for each variable above 0: equation 3.9. For the min player. */
    public static ProximalOperator positive(double weight) {
        return of(new StructuredOperator.Nonconvex(each(Atom.Kind.POSITIVE, weight, 0)));
    }

    /** The weight for each entry of A z + b above 0. For the min player. */
    public static ProximalOperator positive(double weight, SimpleMatrix a, double[] b) {
        return of(new StructuredOperator.Nonconvex(rows(Atom.Kind.POSITIVE, weight, a, b)));
    }

    /** {@code weight * sum of min(1, max(z[j], 0) / width)}: the relaxation 3.19. For the min player. */
    public static ProximalOperator capped(double weight, double width) {
        checkPositive("The width of capped", width);
        return of(new StructuredOperator.Nonconvex(each(Atom.Kind.CAPPED, weight, width)));
    }

    /** The sum of operators from this class: the terms add up, and the sets intersect. */
    public static ProximalOperator sum(ProximalOperator... operators) {
        List<StructuredOperator.Part> parts = new ArrayList<>();
        for (ProximalOperator operator : operators) {
            if (!(operator instanceof StructuredOperator terms)) {
                throw new InvalidInputException(
                        operator.getClass().getName()
                                + " is not from Proximals, so its sum with another has no known proximal step. Implement the whole sum as one operator.");
            }
            parts.addAll(terms.parts());
        }
        return new StructuredOperator(List.copyOf(parts));
    }

    private static ProximalOperator of(StructuredOperator.Part part) {
        return new StructuredOperator(List.of(part));
    }

    private static void box(double[] lower, double[] upper, StructuredOperator.Target target) {
        target.checkSize("A box", lower.length);
        checkSides(lower, upper);
        for (int j = 0; j < lower.length; j++) {
            target.draft().narrow(target.offset() + j, lower[j], upper[j]);
        }
    }

    private static void addRow(StructuredOperator.Target target, Linear body, double lower, double upper) {
        List<Row> rows = target.draft().rows();
        rows.add(new Row(
                "first-stage row " + (rows.size() + 1),
                target.player(),
                body,
                Linear.NONE,
                Formula.of(lower),
                Formula.of(upper)));
    }

    private static StructuredOperator.Part each(Atom.Kind kind, double weight, double width) {
        checkWeight(weight);
        return target -> {
            for (int j = 0; j < target.size(); j++) {
                target.addAtom(kind, weight, Linear.of(target.offset() + j, Formula.ONE), 0, width);
            }
        };
    }

    private static StructuredOperator.Part rows(Atom.Kind kind, double weight, SimpleMatrix a, double[] b) {
        checkWeight(weight);
        SimpleMatrix matrix = ProblemBuilder.checked("A", a, b.length, a.getNumCols());
        double[] offsets = ProblemBuilder.checked("b", b, b.length);
        return target -> {
            for (int r = 0; r < offsets.length; r++) {
                target.addAtom(kind, weight, target.row(matrix, r), offsets[r], 0);
            }
        };
    }

    private static void checkSides(double[] lower, double[] upper) {
        if (lower.length != upper.length) {
            throw new InvalidInputException("There are " + lower.length + " lower and " + upper.length
                    + " upper limits. Give as many of each.");
        }
        for (int k = 0; k < lower.length; k++) {
            if (!(lower[k] <= upper[k] && lower[k] < Double.POSITIVE_INFINITY && upper[k] > Double.NEGATIVE_INFINITY)) {
                throw new InvalidInputException("Limits " + (k + 1) + " are " + lower[k] + " and " + upper[k]
                        + ". Give ones with a finite number between them.");
            }
        }
    }

    static void checkWeight(double weight) {
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw new InvalidInputException("A term's weight is " + weight + ". Give a finite one of 0 or more.");
        }
    }

    private static void checkPositive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InvalidInputException(what + " is " + value + ". Give a finite number above 0.");
        }
    }
}
