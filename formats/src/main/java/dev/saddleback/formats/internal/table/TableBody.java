package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** The numbers under a header that the model uses, row by row, and the scenarios that are made of them. */
final class TableBody {
    private static final double PROBABILITY_SLACK = 1e-3;

    /**
     * One column of numbers.
     *
     * @param entries the random values that it gives: one, a group, or none if it holds the weights
     * @param fixed how many of their subscripts the heading holds
     */
    record Series(String name, Cell heading, List<Integer> entries, int fixed) {}

    private final Header header;
    private final TableFile file;
    private final List<Series> series = new ArrayList<>();
    private final NumberColumns numbers;
    private int firstShortLine;
    private int firstUnnamedLine;

    TableBody(Header header, DecimalMark mark) {
        this.header = header;
        this.file = header.line().file();
        List<RandomColumn> all = header.names().all();
        header.columns()
                .forEach((column, heading) -> series.add(new Series(
                        all.get(column).name(),
                        heading,
                        List.of(column),
                        all.get(column).subscripts().size())));
        header.groups()
                .forEach((heading, group) ->
                        series.add(new Series(group.name(), heading, group.columns(), group.fixed())));
        header.weights().ifPresent(heading -> series.add(new Series(heading.text(), heading, List.of(), 0)));
        int[] unlimited = new int[series.size()];
        for (int k = 0; k < unlimited.length; k++) {
            int[] signs = series.get(k).entries().stream()
                    .map(all::get)
                    .filter(RandomColumn::needed)
                    .mapToInt(RandomColumn::unlimited)
                    .distinct()
                    .toArray();
            unlimited[k] = signs.length == 1 ? signs[0] : 0;
        }
        numbers = new NumberColumns(file, unlimited, mark);
    }

    /** That of the weights comes last. */
    List<Series> series() {
        return series;
    }

    int rows() {
        return numbers.rows();
    }

    /** @param missing the cells that may be left without a number, which then is NaN */
    void add(Line row, Predicate<Cell> missing) {
        row.requireWithin(header.width(), header.namedWidth());
        if (firstShortLine == 0 && file.isText() && row.texts().length < header.namedWidth()) {
            firstShortLine = row.number();
        }
        if (firstUnnamedLine == 0 && row.width() > header.namedWidth()) {
            firstUnnamedLine = row.number();
        }
        if (numbers.rows() == Scenarios.LIMIT) {
            throw file.error("The table is past the limit of " + Words.count(Scenarios.LIMIT) + " rows.");
        }
        for (int k = 0; k < series.size(); k++) {
            Cell heading = series.get(k).heading();
            Cell cell = row.cell(heading.index());
            if (missing.test(cell)) {
                numbers.skip(k);
            } else if (numbers.put(k, cell, heading.text()) < 0
                    && series.get(k).entries().isEmpty()) {
                throw file.error(cell, heading.text() + " is " + cell.text() + ", but it cannot be negative.");
            }
        }
        numbers.endRow();
    }

    /** By series, then by row. */
    double[][] finish(List<String> notes) {
        if (numbers.rows() == 0) {
            throw file.error(header.line().cell(0), "The table has a header but no rows. Add one for each scenario.");
        }
        double[][] read = numbers.finish(notes);
        if (firstShortLine > 0) {
            notes.add(file.label(firstShortLine)
                    + ": this row has fewer cells than the header; the missing ones are taken to be the last.");
        }
        if (firstUnnamedLine > 0) {
            notes.add(file.label(firstUnnamedLine) + ": ignored the cells past the last heading.");
        }
        return read;
    }

    /**
     * The finished table.
     *
     * @param values by series, then by its entry, then by scenario; the weights count as one entry
     */
    Scenarios.Table scenarios(List<double[][]> values, int count, List<String> labels) {
        double[][] columns = new double[header.names().all().size()][];
        Arrays.fill(columns, new double[count]);
        double[] probabilities = new double[count];
        Arrays.fill(probabilities, 1.0 / count);
        for (int k = 0; k < series.size(); k++) {
            List<Integer> entries = series.get(k).entries();
            for (int entry = 0; entry < entries.size(); entry++) {
                if (header.names().all().get(entries.get(entry)).needed()) {
                    columns[entries.get(entry)] = values.get(k)[entry];
                }
            }
            if (entries.isEmpty()) {
                probabilities = rescaled(values.get(k)[0], series.get(k).heading());
            }
        }
        return new Scenarios.Table(count, 0, columns, probabilities, List.copyOf(labels));
    }

    private double[] rescaled(double[] weights, Cell heading) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        if (header.hasProbabilities() && Math.abs(total - 1) > PROBABILITY_SLACK * (1 + 1e-9)) {
            throw file.error(
                    heading,
                    "The probabilities sum to " + Words.number(total)
                            + ", not 1. Correct them, or head the column weight to have them rescaled.");
        }
        if (total == 0 || Double.isInfinite(total)) {
            throw file.error(
                    heading, "The weights sum to " + Words.number(total) + ". They need a positive, finite sum.");
        }
        for (int row = 0; row < weights.length; row++) {
            weights[row] /= total;
        }
        return weights;
    }
}
