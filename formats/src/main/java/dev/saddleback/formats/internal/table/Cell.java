package dev.saddleback.formats.internal.table;

/**
 * A cell, by its place in the file.
 *
 * @param line where its row starts, from 1
 * @param index its position in the row, from 0
 */
record Cell(int line, int index, String text) {}
