package dev.saddleback.internal.questions;

/**
 * The message of Algorithm 1: solve every scenario at (x1, y1) until |H| is below eps_k.
 *
 * @param x1 and y1: the entries that the second stage uses, as {@link Linking} lists them
 * @param tolerance eps_k; 0 asks for all the precision there is
 * @param withHessian whether the Hessian of psi2 is summed too
 * @param stride only every so many blocks take part
 */
public record SolveRecourse(double[] x1, double[] y1, double tolerance, boolean withHessian, int stride)
        implements Question<Multipliers> {
    @Override
    public Effect effect() {
        return Effect.QUERY;
    }

    @Override
    public Multipliers none() {
        return Multipliers.NONE;
    }
}
