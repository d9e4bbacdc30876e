package dev.saddleback.formats.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A column of labels or members, which keeps each distinct one once. */
final class TextColumn {
    private final Cell heading;
    private final Map<String, Integer> codes = new HashMap<>();
    private final List<Cell> firsts = new ArrayList<>();
    private int[] byRow = new int[1];
    private int rows;

    TextColumn(Cell heading) {
        this.heading = heading;
    }

    Cell heading() {
        return heading;
    }

    void add(Line row) {
        Cell cell = row.cell(heading.index());
        if (rows == byRow.length) {
            byRow = Arrays.copyOf(byRow, 2 * rows);
        }
        Integer known = codes.putIfAbsent(cell.name(), firsts.size());
        byRow[rows++] = known == null ? firsts.size() : known;
        if (known == null) {
            firsts.add(cell);
        }
    }

    /** The position of a row's text among the {@link #distinct} ones. */
    int code(int row) {
        return byRow[row];
    }

    /** The first cell with each text. */
    List<Cell> distinct() {
        return firsts;
    }
}
