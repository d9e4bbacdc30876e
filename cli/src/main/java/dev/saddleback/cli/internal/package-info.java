/**
 * From a command line to an exit status.
 * Nothing here exits the JVM, so tests run commands in their own process.
 */
@NullMarked
package dev.saddleback.cli.internal;

import org.jspecify.annotations.NullMarked;
