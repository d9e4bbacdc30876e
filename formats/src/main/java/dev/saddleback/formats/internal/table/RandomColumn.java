package dev.saddleback.formats.internal.table;

/**
 * A random value that a table may give.
 *
 * @param needed whether the problem uses it
 * @param unlimited 1 if it may be Infinity, -1 if it may be -Infinity, and otherwise 0
 */
public record RandomColumn(String name, boolean needed, int unlimited) {}
