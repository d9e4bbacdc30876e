package dev.saddleback.internal.methods.cuts;

/**
 * How far the next step goes. It aims at a gain, as a level method does, and the weight of the proximal term is tuned
 * until the model promises about that much.
 */
final class Stride {
    /** The first step aims to gain this share of the problem's size. */
    private static final double FIRST_AIM = 0.1;

    /** The aim stays between these shares of the gap. */
    private static final double LEAST_AIM = 0.01;

    private static final double MOST_AIM = 0.5;

    /** A step that gains this share of its promise doubles the aim, and one that loses as much lowers it. */
    private static final double GOOD = 0.5;

    private static final double CAUTION = 0.7;

    /** One that gains this share has met no curvature, and the aim leaps. */
    private static final double EXACT = 0.95;

    private static final double LEAP = 10;

    /** A promise within this factor of the aim will do. */
    private static final double LEEWAY = 2;

    private double aim;
    private double length;

    /** Takes what {@link #saved} gave. */
    Stride(double[] saved) {
        aim = saved[0];
        length = saved[1];
    }

    static Stride first(double size, int variables) {
        return new Stride(new double[] {FIRST_AIM * size, FIRST_AIM * size / Math.max(1, variables)});
    }

    /** The proximal term is the squared step over twice this. */
    double length() {
        return length;
    }

    /** Keeps the aim in proportion to the gap. A gap that is not proven only caps it. */
    void fit(double gap, boolean proven) {
        aim = gap > 0 ? Math.min(Math.max(aim, proven ? LEAST_AIM * gap : 0), MOST_AIM * gap) : aim;
    }

    /** Tunes the length by what it promised, and tells whether that was near enough to the aim. */
    boolean tune(double promised) {
        double ratio = Math.max(1 / LEAP, aim / Math.max(promised, aim / LEAP));
        length *= ratio;
        return ratio < LEEWAY && ratio > 1 / LEEWAY;
    }

    void learn(double promised, double gained) {
        aim *= gained > EXACT * promised
                ? LEAP
                : gained > GOOD * promised ? 2 : gained < -GOOD * promised ? CAUTION : 1;
    }

    /** After a point or a master problem that could not be solved. */
    void retreat() {
        aim /= LEAP;
        length /= LEAP;
    }

    double[] saved() {
        return new double[] {aim, length};
    }
}
