package dev.saddleback.internal.rounds;

import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;

/**
 * All that a worker needs to build its shards. How the scenarios are cut depends on this alone, so that the sums, taken
 * in shard order, have the same bits for any number of workers.
 *
 * @param firstSize the number of first-stage variables
 * @param from the first scenario that takes part
 * @param to one past the last
 * @param lanes how many scenarios lie side by side in a block
 * @param redraw whether a draw that is not convex-concave is replaced
 */
public record Recipe(
        Stage stage, int firstSize, Scenarios scenarios, int from, int to, int lanes, int shards, boolean redraw) {
    /** The first scenario of a shard; for {@code shards()} itself, {@code to()}. */
    public int start(int shard) {
        long blocks = ((long) to - from + lanes - 1) / lanes;
        return (int) Math.min(to, from + blocks * shard / shards * lanes);
    }

    /** What one shard needs of the scenarios: of a table, its own rows alone. */
    public Scenarios slice(int shard) {
        return scenarios.slice(start(shard), start(shard + 1));
    }

    /** The same with other data, such as a slice, so that the rest can travel without a whole table. */
    public Recipe with(Scenarios other) {
        return new Recipe(stage, firstSize, other, from, to, lanes, shards, redraw);
    }

    /** Whether scenarios bring a smooth term from Java. */
    public boolean hasJavaTerm() {
        return scenarios instanceof Scenarios.Callback callback
                && callback.shape().smooth();
    }
}
