/**
 * Nodes, their membership, and the links between them and coordinators.
 * A coordinator is a client of the nodes, not a member of their cluster.
 */
@NullMarked
package dev.saddleback.internal.cluster;

import org.jspecify.annotations.NullMarked;
