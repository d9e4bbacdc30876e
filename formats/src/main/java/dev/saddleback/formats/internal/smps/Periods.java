package dev.saddleback.formats.internal.smps;

import java.util.BitSet;

/** Which rows and columns of the core belong to the second stage. */
record Periods(BitSet secondRows, BitSet secondColumns) {
    /** Whether a number may differ between scenarios. The objective's constant may. */
    boolean isSecondStage(long position, Core core) {
        int row = Position.row(position);
        int column = Position.column(position);
        if (row >= 0 && row != core.objective()) {
            return secondRows.get(row);
        }
        return column < 0 || secondColumns.get(column);
    }
}
