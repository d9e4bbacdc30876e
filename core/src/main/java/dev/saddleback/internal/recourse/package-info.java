/**
 * The shards that hold scenarios in blocks and answer questions for them.
 * This package and those below it are the workers' side, and never import the coordinator's.
 */
@NullMarked
package dev.saddleback.internal.recourse;

import org.jspecify.annotations.NullMarked;
