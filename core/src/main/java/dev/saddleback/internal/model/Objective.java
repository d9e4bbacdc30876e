package dev.saddleback.internal.model;

import java.util.List;

/** One stage's objective, in that stage's variables. A pair of variables may occur in several products. */
public record Objective(Formula constant, Linear linear, List<Product> products, List<Atom> atoms) {
    public static final Objective NONE = new Objective(Formula.ZERO, Linear.NONE, List.of(), List.of());
}
