package dev.saddleback.internal.questions;

/** A fixed range of scenarios with their iterates. One thread uses it at a time. */
public interface Shard {
    /** Starts on a question. The one before must be finished; after an exception the shard is useless. */
    Work begin(Question<?> question);

    /** An answer in the making. */
    interface Work {
        /**
         * Does a short piece: one step for one block of scenarios.
         *
         * @return whether the answer is complete
         * @throws ScenarioException if a scenario's own code or data is at fault
         */
        boolean advance();

        /** The complete answer. The shard does not touch it again. */
        Answer<?> answer();
    }
}
