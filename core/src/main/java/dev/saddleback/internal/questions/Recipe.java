package dev.saddleback.internal.questions;

import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;

/**
 * All that a worker needs to build its shards. How the scenarios are cut depends on this alone, so that the sums, taken
 * in shard order, have the same bits for any number of workers.
 *
 * @param lanes how many scenarios lie side by side in a block
 * @param redraw whether a draw that is not convex-concave is replaced
 */
public record Recipe(Stage stage, Scenarios scenarios, int lanes, int shards, boolean redraw) {
    /** The first scenario of a shard; for {@code shards()} itself, their count. */
    public int start(int shard) {
        long blocks = (scenarios.count() + lanes - 1L) / lanes;
        return (int) Math.min(scenarios.count(), blocks * shard / shards * lanes);
    }

    /** Whether scenarios bring a smooth term from Java. */
    public boolean hasJavaTerm() {
        return scenarios instanceof Scenarios.Callback callback
                && callback.shape().smooth();
    }
}
