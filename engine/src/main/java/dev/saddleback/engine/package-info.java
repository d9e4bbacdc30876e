/**
 * What a service depends on: start an engine, submit, subscribe, cancel, close.
 * An engine runs on its own threads, on the host's actor system, or on a set of nodes.
 */
@NullMarked
package dev.saddleback.engine;

import org.jspecify.annotations.NullMarked;
