package dev.saddleback.internal.questions;

/** How much a scenario counts, beside its probability, as a function of its loss. It never falls as the loss rises. */
public sealed interface Weight {
    double at(double loss);

    /** An antiderivative. Up to a constant, it is what one more scenario of that loss does to the measure. */
    double integral(double loss);

    record Flat() implements Weight {
        @Override
        public double at(double loss) {
            return 1;
        }

        @Override
        public double integral(double loss) {
            return loss;
        }
    }

    /** 1 above the threshold, the share at it, and 0 below. */
    record Cliff(double threshold, double share) implements Weight {
        @Override
        public double at(double loss) {
            return loss > threshold ? 1 : loss == threshold ? share : 0;
        }

        @Override
        public double integral(double loss) {
            return Math.max(0, loss - threshold);
        }
    }

    /** max(0, loss - threshold). */
    record Ramp(double threshold) implements Weight {
        @Override
        public double at(double loss) {
            return Math.max(0, loss - threshold);
        }

        @Override
        public double integral(double loss) {
            return at(loss) * at(loss) / 2;
        }
    }

    /** exp(rate (loss - top)), which cannot overflow where no loss is above the top. */
    record Exponential(double rate, double top) implements Weight {
        @Override
        public double at(double loss) {
            return StrictMath.exp(rate * (loss - top));
        }

        @Override
        public double integral(double loss) {
            return StrictMath.expm1(rate * (loss - top)) / rate;
        }
    }
}
