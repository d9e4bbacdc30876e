package dev.saddleback.internal.barrier;

import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Pattern;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.lanes.Vectors;

/** What a scenario's factors have as their border, and the way between that and the linked variables. */
public sealed interface Border permits Border.Linked, Tenders {
    /** The cheapest for the whole problem's Newton system. */
    static Border of(StandardForm form) {
        return Tenders.of(form).map(Border.class::cast).orElseGet(() -> new Linked(form));
    }

    /** Of the matrix to factor. */
    Pattern pattern();

    /** The entries of that matrix, from those of the form's. */
    Values entries(Values jacobian);

    /** The border's values, from a first stage. */
    double[] inward(Values jacobian, double[] first);

    /** A right-hand side of the linked variables, from one of the border. */
    double[] outward(Values jacobian, double[] sums);

    /** The Schur complement of the linked variables, from that of the border. */
    double[] complement(Values jacobian, Elimination plan, double[] sums);

    /** The linked variables themselves. */
    record Linked(StandardForm form) implements Border {
        @Override
        public Pattern pattern() {
            return form.pattern;
        }

        @Override
        public Values entries(Values jacobian) {
            return jacobian;
        }

        @Override
        public double[] inward(Values jacobian, double[] first) {
            return Vectors.part(first, form.linked);
        }

        @Override
        public double[] outward(Values jacobian, double[] sums) {
            return sums;
        }

        @Override
        public double[] complement(Values jacobian, Elimination plan, double[] sums) {
            return sums;
        }
    }
}
