package dev.saddleback.formats.internal.table;

import java.util.List;

/**
 * A random value that a table may give.
 *
 * @param family its name without the subscripts
 * @param needed whether the problem uses it
 * @param unlimited 1 if it may be Infinity, -1 if it may be -Infinity, and otherwise 0
 */
public record RandomColumn(String name, String family, List<String> subscripts, boolean needed, int unlimited) {}
