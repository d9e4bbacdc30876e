package dev.saddleback.cli.internal.terminal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of text in aligned columns. */
public final class Columns {
    private final List<List<String>> rows = new ArrayList<>();

    public void add(Object... cells) {
        rows.add(Arrays.stream(cells)
                .map(cell -> Terminal.printable(String.valueOf(cell)))
                .toList());
    }

    /** Each row ends in a line break. */
    @Override
    public String toString() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int c = 0; c < row.size() - 1; c++) {
                widths[c] = Math.max(widths[c], row.get(c).length() + 2);
            }
        }
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int c = 0; c < row.size(); c++) {
                line.append(row.get(c))
                        .append(" ".repeat(Math.max(0, widths[c] - row.get(c).length())));
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
