package dev.saddleback.internal.routing;

import dev.saddleback.internal.protocol.Order;
import dev.saddleback.internal.questions.Effect;
import dev.saddleback.internal.questions.Journal;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Recipe;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** The shards of one recipe as the router knows them: the state they should be in, and the orders that get them there. */
final class ShardStates {

    private final long job;
    private final int edition;
    private final Recipe recipe;
    private final Journal journal = new Journal();

    /** States are named by the round that led to them, so that no name is used twice in a job. */
    private long before;

    private long after;

    ShardStates(long job, int edition, Recipe recipe, long round) {
        this.job = job;
        this.edition = edition;
        this.recipe = recipe;
        before = round;
    }

    int shards() {
        return recipe.shards();
    }

    void begin(OpenRound round) {
        if (round.pose.from() == 0) {
            after = round.pose.question().effect() == Effect.QUERY ? before : round.number;
        }
    }

    void finish(OpenRound round) {
        if (round.pose.to() == recipe.shards()) {
            journal.record(round.pose.question());
            before = after;
        }
    }

    /** Asks a site for those of the wanted shards that are its duty, after sending it any that it lacks. */
    void ask(Site site, OpenRound round, BitSet wanted) {
        BitSet shards = site.duties();
        shards.and(wanted);
        if (shards.isEmpty()) {
            return;
        }
        BitSet lacking = (BitSet) shards.clone();
        lacking.andNot(site.loaded);
        if (!lacking.isEmpty()) {
            site.tell(load(round, lacking));
            site.loaded.or(lacking);
        }
        site.tell(new Order.Ask(
                job,
                round.number,
                site.number,
                numbers(shards),
                round.pose.question().forShards(shards),
                before,
                after));
    }

    /** Frees the shards that a site holds and no longer answers for. */
    void trim(Site site, long round) {
        BitSet spare = (BitSet) site.loaded.clone();
        spare.andNot(site.duties());
        if (!spare.isEmpty()) {
            site.tell(new Order.Release(job, round, numbers(spare)));
            site.loaded.andNot(spare);
        }
    }

    private Order.Load load(OpenRound round, BitSet shards) {
        List<Question<?>> history = new ArrayList<>();
        for (Question<?> question : journal.entries()) {
            history.add(question.forShards(shards));
        }
        int[] numbers = numbers(shards);
        return new Order.Load(
                job,
                round.number,
                edition,
                recipe,
                numbers,
                Collections.nCopies(numbers.length, recipe.scenarios()),
                history,
                before);
    }

    private static int[] numbers(BitSet shards) {
        int[] numbers = new int[shards.cardinality()];
        for (int k = 0, shard = -1; k < numbers.length; k++) {
            shard = shards.nextSetBit(shard + 1);
            numbers[k] = shard;
        }
        return numbers;
    }
}
