package dev.saddleback.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An objective as z'Hz / 2 + g'z + c, with its squares expanded, plus the atoms that are not quadratic.
 *
 * @param hessian may be larger than the stage, with room for the caller's rows
 */
public record Quadratic(Symmetric hessian, Formula[] linear, Formula constant, List<Atom> atoms) {
    public static Quadratic of(Objective objective, int size) {
        Symmetric hessian = new Symmetric(size);
        Formula[] linear = new Formula[size];
        Arrays.fill(linear, Formula.ZERO);
        add(linear, objective.linear(), Formula.ONE);
        for (Product product : objective.products()) {
            hessian.add(
                    product.left(),
                    product.right(),
                    product.coefficient().times(product.left() == product.right() ? 2 : 1));
        }
        Formula constant = objective.constant();
        List<Atom> atoms = new ArrayList<>();
        for (Atom atom : objective.atoms()) {
            if (atom.isSquare()) {
                Formula twice = atom.weight().times(2);
                hessian.addSquare(atom.argument(), twice);
                add(linear, atom.argument(), twice.times(atom.offset()));
                constant = constant.plus(atom.weight().times(atom.offset()).times(atom.offset()));
            } else {
                atoms.add(atom);
            }
        }
        return new Quadratic(hessian, linear, constant, atoms);
    }

    private static void add(Formula[] sum, Linear terms, Formula factor) {
        for (int k = 0; k < terms.size(); k++) {
            int j = terms.columns()[k];
            sum[j] = sum[j].plus(terms.coefficients()[k].times(factor));
        }
    }
}
