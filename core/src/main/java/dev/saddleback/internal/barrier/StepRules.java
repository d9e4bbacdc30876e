package dev.saddleback.internal.barrier;

/** The rules of Mehrotra's method, for the whole problem and for scenarios by themselves alike. */
public final class StepRules {
    /** How far inside their bounds the scaled slacks and multipliers start. */
    public static final double MARGIN = 0.5;

    /** The same in a careful attempt. */
    public static final double CAREFUL_MARGIN = 100;
    /** The worst scenario cuts the predictor short, so Mehrotra's rule would centre more than the rest need. */
    private static final double BOLD_CENTRING = 0.25;

    /** The share of that centring which all scenarios get, where each adds its {@link #ownCentring own}. */
    public static final double COMMON_CENTRING = 0.3;

    /** The multipliers of most scenarios go at most this many times as far as those of the worst. */
    private static final double MOST_LEAD = 10;
    /** A predictor that can be followed this far is worth landing. */
    public static final double LANDING = 0.9;
    /** A scaled variable this near to an active bound is put on it, where landing fails. */
    public static final double REACH = 1e-7;

    /** The band around the target that Gondzio's corrector brings products into. */
    static final double LOWEST = 0.45;

    static final double HIGHEST = 6;

    /** A slack or a multiplier is far inside its bound at this many times the margin. */
    static final double FAR = 100;

    private StepRules() {}

    /**
     * A slack or a multiplier, moved about this far inside. The partner of a far bound's slack, or of a huge cost's
     * multiplier, gets less, or their product would dwarf the others.
     */
    static double inside(double own, double margin, double partner, double partnerMargin) {
        return Math.abs(own) + margin / (1 + Math.abs(partner) / (FAR * partnerMargin + Double.MIN_NORMAL));
    }

    /** The regularisation falls with the barrier: a fixed one stalls where bounds are nearly equal. */
    public static double regularisation(double mu) {
        return 1e-8 * Math.max(1e-4, Math.min(1, mu));
    }

    /** The share of the present products that the corrector aims at, given the share that the predictor would leave. */
    public static double centring(double left, boolean careful) {
        return Math.max(careful ? 0.2 : 1e-6, (careful ? 1 : BOLD_CENTRING) * Math.min(1, left * left * left));
    }

    /** The least share of its own products that a scenario aims at, given how far its own predictor goes. */
    static double ownCentring(double predictor) {
        return 0.5 * (1 - predictor) * (1 - predictor);
    }

    /** The barrier must not vanish before the residuals do, least of all while Newton is still meeting a curve. */
    public static double target(double centring, double mu, double residual, boolean curved) {
        return Math.max(
                centring * mu, curved ? Math.min(0.5 * mu, 1e-2 * residual) : Math.min(0.1 * mu, 1e-4 * residual));
    }

    /** The share of the second-order term that the corrector takes. After a short predictor that term is wild. */
    public static double secondOrder(double predictor, boolean careful) {
        return careful ? 0 : Math.min(1, 100 * predictor * predictor);
    }

    /** The same by a scenario's own predictor, which is longer than the worst. */
    static double ownSecondOrder(double predictor) {
        return Math.min(1, 10 * predictor * predictor);
    }

    /** The inverse of a step that most scenarios can take, from the worst of theirs and the mean of their fourth powers. */
    public static double bulk(double worst, double meanPower) {
        return Math.min(worst, Math.max(worst / MOST_LEAD, Math.sqrt(Math.sqrt(meanPower))));
    }

    /** A step this near to the boundary, and nearer as the predictor gets better. */
    public static double length(double longest, double centring) {
        return Math.min(1, longest * Math.max(0.9, Math.min(0.9999, 1 - 10 * centring)));
    }

    /** The share of the products that the predictor's steps leave, from its cross terms. */
    public static double left(double gap, double linear, double second, double primal, double dual) {
        return gap > 0
                ? Math.max(0, (gap + primal * linear - dual * (gap + linear) + primal * dual * second) / gap)
                : 0;
    }
}
