/**
 * The parts of an engine: its actor system, dispatchers and threads, and the delivery of events.
 * Nothing here loads remoting or streams until they are used.
 */
@NullMarked
package dev.saddleback.internal.engine;

import org.jspecify.annotations.NullMarked;
