package dev.saddleback.internal.methods;

import dev.saddleback.Method;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.questions.RecourseSource;
import java.util.Optional;

/** One way of solving. A new one is a package beside the others, and a line in the list that the choice goes through. */
public interface SolutionMethod {
    Method name();

    /** Whether it takes a risk that no rewrite has turned into an expectation. */
    default boolean takesRisk() {
        return false;
    }

    /** Why it cannot take the problem, as a clause. It is asked again after {@link #load}, which may learn more. */
    Optional<String> objection(Brief brief);

    /** Why {@code auto} should pass it over although it could run, as a sentence. */
    default Optional<String> drawback(Brief brief) {
        return Optional.empty();
    }

    /**
     * Has the workers look at the scenarios.
     *
     * @param keeps whether they keep them, as a solve needs
     */
    Solver load(Brief brief, Workers workers, Progress progress, boolean keeps);

    /** A method over scenarios that the workers have loaded. */
    interface Solver extends LocalSolver {
        /** How many scenarios were drawn again. */
        int redrawn();

        /**
         * Says that the next solve is of the user's own first stage.
         *
         * @throws Stopped if that is already seen to have no solution
         */
        void begin(FirstStage first);

        /**
         * Where the second stages at a point are to be had.
         *
         * @param solved whether {@link #solve} gave the candidate, so that the workers may still hold them
         */
        RecourseSource recourseAt(FirstStage first, Candidate candidate, boolean solved);
    }
}
