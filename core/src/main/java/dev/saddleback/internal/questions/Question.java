package dev.saddleback.internal.questions;

import java.util.BitSet;
import java.util.List;

/**
 * What every shard of scenarios is asked in one round. Nobody changes its arrays once it is sent.
 *
 * @param <A> the answer of one block, of one shard, and of all scenarios alike
 */
public sealed interface Question<A extends Answer<A>>
        permits SolveRecourse,
                WeighNewton,
                BuildNewton,
                SurveyRanges,
                SurveyInterior,
                WeighInterior,
                BuildInterior,
                Factor,
                Eliminate,
                Substitute,
                Verify,
                ExportIterates,
                ImportIterates,
                SumOutcomes,
                SumRandoms,
                ListNumbers,
                ListRecourse,
                KeepLosses,
                GroupLosses,
                BinLosses,
                WeighLosses,
                SumInfluence {

    /** What it does to a shard, and so whether the {@link Journal} keeps it. */
    Effect effect();

    /** The answer of no scenarios. */
    A none();

    /** The answer of a block that cannot be loaded. Only a question that may be the first to load one has it. */
    default A flawed(Flaw flaw) {
        throw new IllegalStateException(flaw.description());
    }

    /** The same without what only other shards need. */
    default Question<A> forShards(BitSet shards) {
        return this;
    }

    /** One of the answers that came back for this question, with its type. */
    @SuppressWarnings("unchecked") // Checked against the class of none().
    default A typed(Answer<?> answer) {
        return (A) none().getClass().cast(answer);
    }

    /** The sum of the shards' answers, in their order. */
    default A total(List<Answer<?>> answers) {
        A total = none();
        for (Answer<?> answer : answers) {
            total = total.plus(typed(answer));
        }
        return total;
    }
}
