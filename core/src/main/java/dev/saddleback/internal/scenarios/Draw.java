package dev.saddleback.internal.scenarios;

import java.util.function.IntFunction;

/**
 * Which scenario each lane holds.
 *
 * @param attempts how often each was drawn again
 * @param keys from {@link Uniforms#key}, for drawn scenarios
 * @param columns of a table or callback, by column and lane
 */
record Draw(int count, int[] scenarios, int[] attempts, long[] keys, IntFunction<double[]> columns) {}
