package dev.saddleback.internal.barrier;

import dev.saddleback.internal.barrier.StandardForm.Bound;

/**
 * A form's bounds as arrays.
 *
 * @param signs each side, times the sign of its variable's pivot
 */
record FlatBounds(int[] variables, double[] sides, double[] signs, boolean[] plain) {
    static FlatBounds of(StandardForm form) {
        int count = form.bounds.size();
        FlatBounds flat = new FlatBounds(new int[count], new double[count], new double[count], new boolean[count]);
        for (int k = 0; k < count; k++) {
            Bound bound = form.bounds.get(k);
            flat.variables[k] = bound.variable();
            flat.sides[k] = bound.side();
            flat.signs[k] = bound.side() * form.signs[bound.variable()];
            flat.plain[k] = bound.plain();
        }
        return flat;
    }
}
