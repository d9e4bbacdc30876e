package dev.saddleback.formats.internal.table;

import dev.saddleback.internal.model.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Reads a table that has a column of scenario labels, and one for each subscript. */
final class LongTable {
    private final Header header;
    private final TableFile file;
    private final TextColumn scenarios;
    private final List<TextColumn> others;
    private final IntStream.Builder lines = IntStream.builder();

    private LongTable(Header header) {
        this.header = header;
        file = header.line().file();
        scenarios = new TextColumn(
                header.labels()
                        .orElseThrow(
                                () -> header.line()
                                        .file()
                                        .error(
                                                header.groups()
                                                        .keySet()
                                                        .iterator()
                                                        .next(),
                                                "This one column gives many entries, so the table needs a column headed scenario, and one for each subscript. Name the column of labels with Model.withColumn(\"scenario\", heading), or cut a time series with Model.perDay.")));
        others = header.strangers().stream().map(TextColumn::new).toList();
    }

    static Scenarios.Table read(Rows table, Header header, DecimalMark mark, List<String> notes) {
        return new LongTable(header).read(table, new TableBody(header, mark), notes);
    }

    private Scenarios.Table read(Rows table, TableBody body, List<String> notes) {
        table.forEach(header.line(), header.line().number() + 1, row -> {
            Cell label = row.cell(scenarios.heading().index());
            if (label.isBlank() || label.hasFailed()) {
                throw file.error(
                        label,
                        "This row has no scenario. Repeat the label in each row of a scenario, or delete the row.");
            }
            body.add(row, Cell::isBlank);
            scenarios.add(row);
            others.forEach(column -> column.add(row));
            lines.add(row.number());
        });
        double[][] read = body.finish(notes);
        LongTablePlacement placement = new LongTablePlacement(
                file, header.names().all(), scenarios, others, lines.build().toArray());
        List<double[][]> values = new ArrayList<>();
        for (int k = 0; k < read.length; k++) {
            values.add(placement.place(body.series().get(k), read[k], notes));
        }
        header.noteIgnored(placement.keys().stream().map(TextColumn::heading).toList(), notes);
        for (TextColumn column : others) {
            if (header.weights().isEmpty() && !placement.keys().contains(column)) {
                checkShares(column, body.rows());
            }
        }
        if (!header.hasProbabilities()) {
            SummaryRows summaries = new SummaryRows(file);
            scenarios.distinct().forEach(label -> summaries.add(label.line(), List.of(label)));
            summaries.check(
                    values.stream()
                            .limit(read.length - (header.weights().isPresent() ? 1 : 0))
                            .flatMap(Arrays::stream)
                            .toList(),
                    notes);
        }
        return body.scenarios(
                values,
                scenarios.distinct().size(),
                scenarios.distinct().stream().map(Cell::name).toList());
    }

    private void checkShares(TextColumn column, int rows) {
        UnusedShares shares = new UnusedShares(column.heading());
        BitSet seen = new BitSet();
        for (int row = 0; row < rows; row++) {
            Cell cell = column.distinct().get(column.code(row));
            if (!cell.isBlank() && !seen.get(scenarios.code(row))) {
                seen.set(scenarios.code(row));
                shares.add(cell);
            }
        }
        shares.check(file);
    }
}
