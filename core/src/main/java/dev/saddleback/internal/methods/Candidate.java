package dev.saddleback.internal.methods;

/**
 * A first-stage point that a method has reached.
 *
 * @param recourse the expected second-stage objective there
 * @param prices known at a solution
 */
public record Candidate(double[] point, double recourse, double residual, Prices prices) {
    public Candidate(double[] point, double recourse, double residual) {
        this(point, recourse, residual, Prices.NONE);
    }

    public Candidate with(Prices known) {
        return new Candidate(point, recourse, residual, known);
    }
}
