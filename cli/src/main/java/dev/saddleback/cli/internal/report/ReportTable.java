package dev.saddleback.cli.internal.report;

import dev.saddleback.cli.internal.terminal.Notation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A table of the page. Its first columns hold names, and the others numbers. A long one is folded. */
final class ReportTable {
    /** The most rows that show without a click, and the most that a page holds of one table. */
    private static final int MOST_OPEN = 16;

    private static final int MOST_ROWS = 2000;

    /** Beyond this many columns, a table needs a wide card, and keeps its first column in view. */
    private static final int MOST_NARROW = 5;

    private final String title;
    private final int names;
    private final List<String> head;
    private final List<Map<String, Object>> rows = new ArrayList<>();
    private int count;
    private String note = "";

    /** @param names how many columns hold names */
    ReportTable(String title, int names, List<String> head) {
        this.title = title;
        this.names = names;
        this.head = head;
    }

    ReportTable add(List<String> cells) {
        if (count++ < MOST_ROWS) {
            rows.add(row(cells));
        }
        return this;
    }

    ReportTable noting(String sentence) {
        note = sentence;
        return this;
    }

    boolean isEmpty() {
        return count == 0;
    }

    /** For the template. */
    Map<String, Object> view() {
        return view(count > MOST_OPEN);
    }

    Map<String, Object> view(boolean folded) {
        String cut = count > MOST_ROWS ? " These are the first " + MOST_ROWS + " rows; the JSON result has all." : "";
        return Map.of(
                "heading",
                title,
                "size",
                Notation.counted(count, "row"),
                "folded",
                folded,
                "broad",
                head.size() > MOST_NARROW,
                "head",
                row(head),
                "rows",
                rows,
                "note",
                (note + cut).strip());
    }

    /** The first rows as they are, and the others folded below them. */
    List<Map<String, Object>> viewsOfBestFirst() {
        if (count <= MOST_OPEN) {
            return List.of(view());
        }
        int shown = MOST_OPEN / 2;
        ReportTable first = new ReportTable(title, names, head);
        first.rows.addAll(rows.subList(0, shown));
        ReportTable others = new ReportTable("The others", names, head).noting(note);
        others.rows.addAll(rows.subList(shown, rows.size()));
        others.count = count > MOST_ROWS ? count : count - shown;
        return List.of(first.view(false), others.view(true));
    }

    private Map<String, Object> row(List<String> cells) {
        return Map.of(
                "names",
                List.copyOf(cells.subList(0, names)),
                "numbers",
                List.copyOf(cells.subList(names, cells.size())));
    }
}
