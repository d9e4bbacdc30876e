package dev.saddleback.internal.methods.outer;

import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.rewrites.StageDraft;

/** The convex terms and constraints that stand for a nonconvex atom in a subproblem of the {@link Relaxation}. */
final class Surrogates {
    private Surrogates() {}

    /** Adds a convex function that is nowhere below the relaxed atom, and equals it on one side of its concave kink. */
    static void convexify(StageDraft draft, Atom atom, double width, boolean paid) {
        double weight = atom.weight().value();
        double offset = atom.offset().value();
        if (atom.kind() == Atom.Kind.ABS) {
            draft.addAffine(paid ? weight : -weight, atom.argument(), offset);
        } else if (weight < 0) {
            draft.addAffine(paid ? weight / width : 0, atom.argument(), offset);
            addHinge(draft, atom, -weight / width, offset - width);
        } else if (paid) {
            draft.addAffine(weight, Linear.NONE, 1);
        } else if (atom.kind() == Atom.Kind.NONZERO) {
            draft.atoms()
                    .add(new Atom(
                            Atom.Kind.ABS,
                            Formula.of(weight / width),
                            atom.argument(),
                            atom.offset(),
                            0,
                            atom.place()));
        } else {
            addHinge(draft, atom, weight / width, offset);
        }
    }

    /** max(a, 0) = (|a| + a) / 2. */
    private static void addHinge(StageDraft draft, Atom atom, double slope, double offset) {
        draft.atoms()
                .add(new Atom(
                        Atom.Kind.ABS, Formula.of(slope / 2), atom.argument(), Formula.of(offset), 0, atom.place()));
        draft.addAffine(slope / 2, atom.argument(), offset);
    }

    /** Keeps a jump unpaid: by a row, or by a bound where its argument is one variable. */
    static void hold(StageDraft draft, Atom atom, FirstStage first) {
        Linear argument = atom.argument();
        boolean both = atom.kind() == Atom.Kind.NONZERO;
        Formula limit = atom.offset().times(-1);
        if (argument.size() > 1) {
            draft.rows()
                    .add(new Row(
                            "the " + atom.kind().label() + " term at " + atom.place(),
                            Player.MIN,
                            argument,
                            Linear.NONE,
                            both ? limit : Formula.MINUS_INFINITY,
                            limit));
            return;
        }
        int j = argument.columns()[0];
        double slope = argument.coefficients()[0].value();
        double root = Math.max(first.lower(j), Math.min(first.upper(j), limit.value() / slope));
        draft.narrow(
                j,
                both || slope < 0 ? root : Double.NEGATIVE_INFINITY,
                both || slope > 0 ? root : Double.POSITIVE_INFINITY);
    }
}
