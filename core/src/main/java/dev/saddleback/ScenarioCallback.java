package dev.saddleback;

import java.io.Serializable;

/**
 * Gives the second stage of each scenario. It is called from several threads, and again after a worker's restart, so
 * it must be a function of the index alone.
 *
 * <p>It extends {@link Serializable} only so that a node can find a lambda's code by name. Java serialisation is never
 * used.
 */
@FunctionalInterface
public interface ScenarioCallback extends Serializable {
    /** The scenario with this index, counted from 0. Messages count from 1. */
    Scenario scenario(int index);
}
