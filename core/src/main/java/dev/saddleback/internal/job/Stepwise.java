package dev.saddleback.internal.job;

import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Question;
import java.util.Optional;

/**
 * The state of a method that takes one step for each answer, and so needs no thread of its own. The coordinator holds it.
 *
 * @param <S> the implementing type
 */
public interface Stepwise<A extends Answer<A>, S extends Stepwise<A, S>> {
    /** What the next step needs from the workers; empty once the method has ended. */
    Optional<Question<A>> question();

    /**
     * The state after that answer.
     *
     * @throws Stopped if the method cannot go on
     */
    S step(A answer);

    /** Whether a step is certain to be short: it runs no code of the user's, and its arithmetic is small. */
    boolean brief();
}
