/**
 * The read-only status server of a solve or a node.
 * A job only adds to a history, which each reader follows on a thread of its own.
 */
@NullMarked
package dev.saddleback.cli.internal.status;

import org.jspecify.annotations.NullMarked;
