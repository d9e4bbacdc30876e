/**
 * The conversation between a method and its scenarios: requests go out to shards, and tallies come back.
 * The actors carry it without knowing what it means.
 */
@NullMarked
package dev.saddleback.internal.rounds;

import org.jspecify.annotations.NullMarked;
