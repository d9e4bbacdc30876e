package dev.saddleback.internal.questions;

/** What some scenarios say to a {@link Question}: a record of sums, whose size does not grow with their number. */
public interface Answer<A extends Answer<A>> {
    /** The answer of these scenarios and later ones together. Both stay as they are. */
    A plus(A later);
}
