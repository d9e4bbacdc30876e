package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Scenarios;
import java.time.LocalDate;
import java.time.temporal.IsoFields;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Cuts a time series into scenarios. The rows of a period, in order of time, give the entries of each indexed value. */
final class TimeSeries {
    private final Header header;
    private final TableFile file;
    private final TableOptions.Period period;
    private final boolean dated;
    private final TableBody body;
    private final Dates dates;
    private final List<Integer> lines = new ArrayList<>();
    private int dateColumn = -1;

    private TimeSeries(Header header, TableOptions options) {
        this.header = header;
        file = header.line().file();
        period = options.period();
        dated = period.unit() != TableOptions.Unit.ROWS;
        body = new TableBody(header, options.mark());
        dates = new Dates(file);
    }

    static Scenarios.Table read(Rows table, Header header, TableOptions options, List<String> notes) {
        TimeSeries series = new TimeSeries(header, options);
        table.forEach(header.line(), header.line().number() + 1, series::add);
        return series.cut(notes);
    }

    private void add(Line row) {
        body.add(row, cell -> cell.isBlank() || cell.text().equals("-"));
        lines.add(row.number());
        if (dated) {
            if (dateColumn < 0) {
                dateColumn = row.filled().stream()
                        .filter(dates::isDate)
                        .findFirst()
                        .orElseThrow(
                                () -> file.error(
                                        row.cell(0),
                                        "This row has no date to cut the series by. Write dates like 2024-03-31 14:00, or cut by a number of rows with Model.perRows."))
                        .index();
            }
            dates.add(row.cell(dateColumn), row.cell(dateColumn + 1));
        }
    }

    private Scenarios.Table cut(List<String> notes) {
        double[][] read = body.finish(notes);
        header.noteIgnored(dated ? List.of(header.line().cell(dateColumn)) : List.of(), notes);
        Map<String, List<Integer>> periods = dated ? byDate(notes) : byRows();
        int length = length(periods);
        List<String> leftOut = new ArrayList<>();
        periods.entrySet().removeIf(one -> {
            String flaw = flaw(one.getValue(), length, read);
            return !flaw.isEmpty() && leftOut.add(one.getKey() + " (" + flaw + ")");
        });
        String rule = Words.count(length, "row") + " with a value each";
        if (periods.isEmpty()) {
            throw file.error("No period has the " + rule + " that the model needs. There are " + Words.list(leftOut)
                    + ". Give the random values one entry for each row of a period.");
        }
        if (!leftOut.isEmpty()) {
            notes.add(file.label() + ": left out " + Words.count(leftOut.size(), "period") + " without " + rule + ": "
                    + Words.list(leftOut) + ".");
        }
        List<double[][]> values = new ArrayList<>();
        for (int k = 0; k < read.length; k++) {
            TableBody.Series series = body.series().get(k);
            double[][] entries = new double[Math.max(1, series.entries().size())][periods.size()];
            int scenario = 0;
            for (Map.Entry<String, List<Integer>> one : periods.entrySet()) {
                for (int entry = 0; entry < entries.length; entry++) {
                    entries[entry][scenario] = entries.length > 1
                            ? read[k][one.getValue().get(entry)]
                            : single(series, read[k], one.getKey(), one.getValue());
                }
                scenario++;
            }
            values.add(entries);
        }
        return body.scenarios(values, periods.size(), dated ? List.copyOf(periods.keySet()) : List.of());
    }

    private Map<String, List<Integer>> byRows() {
        Map<String, List<Integer>> periods = new LinkedHashMap<>();
        for (int row = 0; row < lines.size(); row++) {
            periods.computeIfAbsent(
                            "the one from line " + lines.get(row - row % period.rows()), unused -> new ArrayList<>())
                    .add(row);
        }
        return periods;
    }

    /** Weeks start on Monday. */
    private Map<String, List<Integer>> byDate(List<String> notes) {
        dates.settle(notes);
        List<LocalDate> days =
                IntStream.range(0, lines.size()).mapToObj(dates::date).toList();
        boolean untimed = IntStream.range(0, lines.size()).allMatch(row -> dates.seconds(row) == 0);
        if (untimed && Set.copyOf(days).size() < days.size() && days.get(0).isAfter(days.get(days.size() - 1))) {
            throw file.error(
                    lines.get(0),
                    dateColumn,
                    "The dates run backwards and have no times, so the order within a day is in doubt. Sort the rows from old to new.");
        }
        Map<String, List<Integer>> periods = new LinkedHashMap<>();
        IntStream.range(0, lines.size())
                .boxed()
                .sorted(Comparator.<Integer, LocalDate>comparing(days::get).thenComparingInt(dates::seconds))
                .forEachOrdered(row -> {
                    LocalDate day = days.get(row);
                    String label = period.unit() == TableOptions.Unit.DAY
                            ? day.toString()
                            : String.format(
                                    Locale.ROOT,
                                    "%d-W%02d",
                                    day.get(IsoFields.WEEK_BASED_YEAR),
                                    day.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
                    periods.computeIfAbsent(label, unused -> new ArrayList<>()).add(row);
                });
        return periods;
    }

    /** That of the indexed values; without any, that of most periods. */
    private int length(Map<String, List<Integer>> periods) {
        int length = period.rows();
        for (TableBody.Series series : body.series()) {
            int size = series.entries().size();
            if (size > 1 && length > 0 && size != length) {
                throw file.error(
                        series.heading(),
                        series.name() + " has " + Words.count(size) + " entries, but a period has "
                                + Words.count(length, "row") + ". Give it one entry for each row of a period.");
            }
            length = size > 1 ? size : length;
        }
        Map<Integer, Long> counts = periods.values().stream()
                .collect(Collectors.groupingBy(List::size, TreeMap::new, Collectors.counting()));
        return length > 0
                ? length
                : Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                        .getKey();
    }

    /** Why a period is left out, or an empty string. */
    private String flaw(List<Integer> rows, int length, double[][] read) {
        if (rows.size() != length) {
            return Words.count(rows.size(), "row");
        }
        for (int k = 0; k < read.length; k++) {
            double[] column = read[k];
            List<Integer> empty =
                    rows.stream().filter(row -> Double.isNaN(column[row])).toList();
            if (empty.size() >= (body.series().get(k).entries().size() > 1 ? 1 : length)) {
                return "no value on line " + lines.get(empty.get(0));
            }
        }
        boolean timed = dated && dates.seconds(rows.get(length - 1)) > 0;
        for (int k = 1; timed && k < length; k++) {
            if (dates.seconds(rows.get(k)) == dates.seconds(rows.get(k - 1))
                    && dates.date(rows.get(k)).equals(dates.date(rows.get(k - 1)))) {
                return "a repeated time on line " + lines.get(rows.get(k));
            }
        }
        return "";
    }

    /** A value without a subscript repeats in its period, or is blank. */
    private double single(TableBody.Series series, double[] column, String label, List<Integer> rows) {
        double value = Double.NaN;
        for (int row : rows) {
            if (!Double.isNaN(value) && !Double.isNaN(column[row]) && column[row] != value) {
                throw file.error(
                        lines.get(row),
                        series.heading().index(),
                        series.name() + " has one value in a scenario, but changes within " + label
                                + ". Repeat one value, or declare it with a subscript for the time.");
            }
            value = Double.isNaN(column[row]) ? value : column[row];
        }
        return value;
    }
}
