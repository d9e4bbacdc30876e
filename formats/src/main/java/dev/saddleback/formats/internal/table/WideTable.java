package dev.saddleback.formats.internal.table;

import dev.saddleback.internal.model.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Reads a table that has one row for each scenario. */
final class WideTable {
    private WideTable() {}

    static Scenarios.Table read(Rows table, Header header, DecimalMark mark, List<String> notes) {
        TableFile file = header.line().file();
        TableBody body = new TableBody(header, mark);
        BitSet used = new BitSet();
        body.series().forEach(series -> used.set(series.heading().index()));
        SummaryRows summaries = new SummaryRows(file);
        List<UnusedShares> shares = header.weights().isPresent()
                ? List.of()
                : header.strangers().stream().map(UnusedShares::new).toList();
        List<String> labels = new ArrayList<>();
        header.noteIgnored(List.of(), notes);
        table.forEach(header.line(), header.line().number() + 1, row -> {
            row.requireWithin(header.width(), header.namedWidth());
            List<Cell> others = new ArrayList<>();
            for (int index = used.nextClearBit(0); index < row.texts().length; index = used.nextClearBit(index + 1)) {
                others.add(row.cell(index));
            }
            summaries.add(row.number(), others);
            for (UnusedShares column : shares) {
                column.add(row.cell(column.index()));
            }
            body.add(row, cell -> false);
            header.labels()
                    .map(heading -> row.cell(heading.index()))
                    .ifPresent(label -> labels.add(label.isBlank() ? Integer.toString(body.rows()) : label.name()));
        });
        double[][] read = body.finish(notes);
        for (UnusedShares column : shares) {
            column.check(file);
        }
        // A probability of its own shows that a row is a scenario.
        if (!header.hasProbabilities()) {
            summaries.check(Arrays.asList(read).subList(0, header.columns().size()), notes);
        }
        return body.scenarios(
                Arrays.stream(read).map(column -> new double[][] {column}).toList(), body.rows(), labels);
    }
}
