/**
 * What a running job tells its subscribers.
 * Each event has a JSON form, which is a line of an events file.
 */
@NullMarked
package dev.saddleback.events;

import org.jspecify.annotations.NullMarked;
