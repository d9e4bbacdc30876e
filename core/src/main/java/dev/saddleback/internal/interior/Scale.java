package dev.saddleback.internal.interior;

import dev.saddleback.internal.first.Vectors;

/**
 * The units in which a stage is solved. All are powers of two, so scaling changes no digit, and a scaled residual is
 * exactly that of the user's problem.
 *
 * @param units of each unknown of the standard form, the border included
 * @param objective the factor on the objective
 */
record Scale(double[] units, double objective) {
    static Scale none(StandardForm form) {
        return new Scale(Vectors.filled(form.size + form.linked.length, 1), 1);
    }
}
