package dev.saddleback;

/**
 * The constants from which Lemma 5.4 of the paper derives step sizes and tolerances that are certain to descend. The
 * Lipschitz constants are those of the gradient of psi1 + E[psi2]: {@code lxy} bounds how the gradient in x1 changes
 * with y1.
 *
 * @param sigma the modulus of strong concavity in y1
 * @param multiplierError bounds the error of a gradient by |H|: max(abar, tbar) / sqrt(lambda) in Remark 5.1
 */
public record Constants(double lxx, double lxy, double lyx, double lyy, double sigma, double multiplierError) {
    public Constants {
        if (!(lxx >= 0 && lxy >= 0 && lyx >= 0 && sigma > 0 && lyy >= sigma && multiplierError > 0)
                || !Double.isFinite(lxx + lxy + lyx + lyy + multiplierError)) {
            throw new InvalidInputException("The constants of Lemma 5.4 cannot be Lxx = " + lxx + ", Lxy = " + lxy
                    + ", Lyx = " + lyx + ", Lyy = " + lyy + ", sigma = " + sigma + ", error = " + multiplierError
                    + ". Give finite ones of 0 or more, with 0 < sigma <= Lyy and a positive error bound.");
        }
    }
}
