package dev.saddleback.internal.interior;

import dev.saddleback.internal.lanes.Scratch;

/**
 * What the coordinator tells every block, and the first stage, to do next.
 *
 * @param weight how much of the last increment to accept first
 * @param amount the regularisation, or a corrector's target
 * @param primal a step length; for {@link Kind#RESTART} the margin, and for {@link Kind#CORRECT} the share
 */
record Order(Kind kind, double weight, double amount, double primal, double dual) {
    /** The first three come before a factorisation, and the others set up a right-hand side. */
    enum Kind {
        STAY,
        RESTART,
        STEP,
        CORRECT,
        RECENTRE,
        REFINE
    }

    static Order of(double[] numbers) {
        return new Order(Kind.values()[(int) numbers[0]], numbers[1], numbers[2], numbers[3], numbers[4]);
    }

    @SuppressWarnings("EnumOrdinal") // Only nodes of one version talk to each other.
    double[] numbers() {
        return new double[] {kind.ordinal(), weight, amount, primal, dual};
    }

    /** Carries out one of the first three. */
    void move(Direction direction, int n, Scratch scratch) {
        direction.accept(weight);
        if (kind == Kind.RESTART) {
            direction.restart(primal, scratch);
        } else if (kind == Kind.STEP) {
            direction.step(scratch.filled(primal, n), scratch.filled(dual, n), scratch);
        }
    }

    /** Carries out one of the others, and gives the right-hand side. */
    double[][] setUp(Direction direction, double[] first, int n, Scratch scratch) {
        direction.accept(weight);
        if (kind == Kind.REFINE) {
            return direction.refine(first, scratch);
        }
        if (kind == Kind.CORRECT) {
            direction.correct(scratch.filled(amount, n), primal, scratch);
        } else {
            direction.recentre(amount, primal, dual, scratch);
        }
        return direction.rightHandSide(scratch);
    }
}
