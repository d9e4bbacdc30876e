package dev.saddleback.formats.internal;

import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;

/** Finds the random values that may be infinite, because that only takes away a bound or a side of a constraint. */
final class InfiniteRandoms {
    private static final int ABOVE = 1;
    private static final int BELOW = 2;

    /** By node, the infinities that all its uses can take. */
    private final IdentityHashMap<Formula, Integer> allowed = new IdentityHashMap<>();

    private final int[] signs;
    private final BitSet used = new BitSet();

    InfiniteRandoms(Compiled compiled) {
        Stage second = compiled.second();
        for (Variable variable : second.variables()) {
            restrict(variable.lower(), BELOW);
            restrict(variable.upper(), ABOVE);
        }
        for (Row row : second.rows()) {
            restrict(row.lower(), BELOW);
            restrict(row.upper(), ABOVE);
            for (Linear part : List.of(row.own(), row.linking())) {
                for (Formula coefficient : part.coefficients()) {
                    restrict(coefficient, 0);
                }
            }
        }
        for (Formula other : new Stage(List.of(), List.of(), second.objective(), second.expressions()).formulas()) {
            restrict(other, 0);
        }
        signs = new int[compiled.columns().size()];
        List<Formula> nodes = Formula.inOrder(new ArrayList<>(allowed.keySet()));
        for (int k = nodes.size() - 1; k >= 0; k--) {
            passOn(nodes.get(k), allowed.getOrDefault(nodes.get(k), 0));
        }
    }

    /** 1 if the column may hold Infinity, -1 if it may hold -Infinity, and otherwise 0. */
    int sign(int column) {
        return signs[column];
    }

    boolean isUsed(int column) {
        return used.get(column);
    }

    private void passOn(Formula node, int mask) {
        List<Formula> arguments = node.arguments();
        int flipped = mask == 0 ? 0 : ABOVE + BELOW - mask;
        if (node.op() == Op.RANDOM) {
            used.set(node.index());
            signs[node.index()] = mask == ABOVE ? 1 : mask == BELOW ? -1 : 0;
        }
        for (int k = 0; k < arguments.size(); k++) {
            Formula other = arguments.get(k == 0 ? arguments.size() - 1 : 0);
            int scaled = !other.isConstant() ? 0 : other.value() > 0 ? mask : flipped;
            restrict(
                    arguments.get(k),
                    switch (node.op()) {
                        case ADD, MIN, MAX, RANDOM -> mask;
                        case SUBTRACT -> k == 0 ? mask : flipped;
                        case MULTIPLY -> scaled;
                        case DIVIDE -> k == 0 ? scaled : 0;
                        case SELECT -> k == 0 ? 0 : mask;
                        default -> 0;
                    });
        }
    }

    private void restrict(Formula node, int mask) {
        if (!node.isConstant()) {
            allowed.put(node, mask & allowed.getOrDefault(node, mask));
        }
    }
}
