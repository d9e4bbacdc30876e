/**
 * What every input format compiles to, and the ways of attaching scenarios to it.
 * Nothing here or below is public API.
 */
@NullMarked
package dev.saddleback.formats.internal;

import org.jspecify.annotations.NullMarked;
