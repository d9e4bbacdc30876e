package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The dates and times of one column, as people spell them. A time zone is ignored: a day is the one that is written. */
final class Dates {
    /** A date whose day and month may yet swap, and the seconds since its midnight. */
    private record Stamp(Cell cell, int year, int month, int day, boolean swappable, int seconds) {
        Optional<LocalDate> date(boolean monthFirst) {
            try {
                return Optional.of(
                        swappable && monthFirst ? LocalDate.of(year, day, month) : LocalDate.of(year, month, day));
            } catch (DateTimeException impossible) {
                return Optional.empty();
            }
        }
    }

    private static final String WEEKDAY = "(?:\\p{L}{2,10}\\.?,? )??";
    private static final List<Pattern> FORMS = Stream.of(
                    "(?<y>\\d{4})[-/.\u5E74] ?(?<m>\\d\\d?)[-/.\u6708] ?(?<d>\\d\\d?)\u65E5?",
                    "(?<y>(?:19|20)\\d\\d)(?<m>[01]\\d)(?<d>[0-3]\\d)",
                    "(?<d>\\d\\d?)\\. ?(?<m>\\d\\d?)\\. ?(?<y>\\d{4}|\\d\\d)",
                    "(?<d>\\d\\d?)(?:st|nd|rd|th|\\.)?[-/ ]?(?<m>\\p{L}{3,10})\\.?[-/, ]{0,2}(?<y>\\d{4}|\\d\\d)",
                    "(?<m>\\p{L}{3,10})\\.?[- ](?<d>\\d\\d?)(?:st|nd|rd|th)?[-, ]{1,2}(?<y>\\d{4})",
                    "(?<d>\\d\\d?)[-/](?<m>\\d\\d?)[-/](?<y>\\d{4}|\\d\\d)")
            .map(form -> Pattern.compile(WEEKDAY + form + "(?!\\d)[Tt,:_ ]{0,3}(?<rest>.*)"))
            .toList();
    private static final Pattern TIME = Pattern.compile(
            "(?i)(\\d\\d?)(?:[:.h](\\d\\d)(?:[:.](\\d\\d)(?:\\.\\d+)?)?|(?= ?[ap]\\.?m)) ?(?:([ap])\\.?m)?.*");
    private static final List<Locale> LANGUAGES = Stream.of("en", "de", "fr", "es", "it", "nl")
            .map(Locale::forLanguageTag)
            .toList();
    private static final int LONGEST = 100;

    /** A year of two digits is one of this century up to here. */
    private static final int LAST_SHORT_YEAR = 68;

    private final TableFile file;
    private final List<Stamp> stamps = new ArrayList<>();
    private final Map<String, Integer> months = new HashMap<>();
    private boolean monthFirst;

    Dates(TableFile file) {
        this.file = file;
    }

    /** As a workbook's dates are handed on. */
    static String text(LocalDateTime moment) {
        return moment.toLocalDate()
                + (moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? "" : " " + moment.toLocalTime());
    }

    boolean isDate(Cell cell) {
        return parse(cell, cell).isPresent();
    }

    /** Takes the next row's date. Its time may stand in the cell beside it. */
    void add(Cell cell, Cell beside) {
        stamps.add(
                parse(cell, beside)
                        .orElseThrow(
                                () -> file.error(
                                        cell,
                                        Words.quote(cell.text())
                                                + " is not a date, as the cells above it are. Write it like 2024-03-31 14:00, or delete the row.")));
    }

    private Optional<Stamp> parse(Cell cell, Cell beside) {
        String text = cell.name();
        for (int k = 0; k < FORMS.size() && text.length() <= LONGEST; k++) {
            Matcher date = FORMS.get(k).matcher(text);
            if (date.matches()) {
                int year = Integer.parseInt(date.group("y"));
                String rest = date.group("rest");
                String time = rest.isEmpty() && beside.text().matches("(?i)\\d\\d?(:\\d\\d| ?[ap]m).{0,40}")
                        ? beside.name()
                        : rest;
                Stamp stamp = new Stamp(
                        cell,
                        year >= 100 ? year : year + (year <= LAST_SHORT_YEAR ? 2000 : 1900),
                        months.computeIfAbsent(date.group("m"), Dates::month),
                        Integer.parseInt(date.group("d")),
                        k == FORMS.size() - 1,
                        seconds(time));
                return Optional.of(stamp)
                        .filter(read ->
                                read.date(false).isPresent() || read.date(true).isPresent());
            }
        }
        return Optional.empty();
    }

    /** From 1, or 0 for a word that is no month. */
    private static int month(String word) {
        if (word.charAt(0) <= '9') {
            return Integer.parseInt(word);
        }
        String start = word.toLowerCase(Locale.ROOT).replace("mrz", "m\u00E4r");
        for (Locale language : LANGUAGES) {
            for (Month month : Month.values()) {
                if (month.getDisplayName(TextStyle.FULL, language)
                        .toLowerCase(Locale.ROOT)
                        .startsWith(start)) {
                    return month.getValue();
                }
            }
        }
        return 0;
    }

    private static int seconds(String text) {
        Matcher time = TIME.matcher(text);
        if (!time.matches()) {
            return 0;
        }
        int hour = Integer.parseInt(time.group(1));
        if (time.group(4) != null) {
            hour = hour % 12 + (time.group(4).equalsIgnoreCase("p") ? 12 : 0);
        }
        return 3600 * hour
                + 60 * Integer.parseInt(Objects.toString(time.group(2), "0"))
                + Integer.parseInt(Objects.toString(time.group(3), "0"));
    }

    /** Decides between 1/2/2024 as a day of January and of February: by a 13th, or else by which leaves no gaps. */
    void settle(List<String> notes) {
        Optional<Stamp> needsMonthFirst =
                stamps.stream().filter(stamp -> stamp.date(false).isEmpty()).findFirst();
        Optional<Stamp> needsDayFirst =
                stamps.stream().filter(stamp -> stamp.date(true).isEmpty()).findFirst();
        if (needsMonthFirst.isPresent() && needsDayFirst.isPresent()) {
            throw file.error(
                    needsMonthFirst.get().cell(),
                    "This date has its month first, but that on line "
                            + needsDayFirst.get().cell().line()
                            + " its day. Write all dates one way, best like 2024-03-31.");
        }
        monthFirst = needsMonthFirst.isPresent();
        Optional<Stamp> doubt = stamps.stream()
                .filter(stamp -> stamp.swappable() && stamp.day() != stamp.month())
                .findFirst();
        if (!monthFirst && needsDayFirst.isEmpty() && doubt.isPresent()) {
            monthFirst = span(true) < span(false);
            notes.add(file.label(doubt.get().cell().line()) + ": read "
                    + Words.quote(doubt.get().cell().text()) + " as "
                    + doubt.get().date(monthFirst).orElseThrow() + ". Dates written like 2024-03-31 leave no doubt.");
        }
    }

    private long span(boolean swapped) {
        LongSummaryStatistics days = stamps.stream()
                .mapToLong(stamp -> stamp.date(swapped).orElseThrow().toEpochDay())
                .summaryStatistics();
        return days.getMax() - days.getMin();
    }

    LocalDate date(int row) {
        return stamps.get(row).date(monthFirst).orElseThrow();
    }

    /** Since midnight; 24:00 stays in its day. */
    int seconds(int row) {
        return stamps.get(row).seconds();
    }
}
