package dev.saddleback.internal.workers;

import dev.saddleback.internal.questions.Recipe;
import java.util.function.Function;
import org.apache.pekko.actor.typed.Props;

/**
 * What the crews of one JVM have to work with.
 *
 * @param sources makes a recipe's shard source, without doing any long work
 * @param computing the dispatcher for workers
 * @param relaying the dispatcher for actors that only pass messages on
 */
public record Workplace(Resources resources, Function<Recipe, ShardSource> sources, Props computing, Props relaying) {}
