package dev.saddleback.internal.questions;

/** What is added to the pivots of the variables, and of the rows. */
public record Regularisation(double variables, double rows) {
    public static Regularisation even(double amount) {
        return new Regularisation(amount, amount);
    }
}
