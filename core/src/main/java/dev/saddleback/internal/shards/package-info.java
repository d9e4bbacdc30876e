/** A worker's scenarios: builds their blocks, and leads each request through them. */
@NullMarked
package dev.saddleback.internal.shards;

import org.jspecify.annotations.NullMarked;
