package dev.saddleback.formats.internal.table;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Refuses rows that sum up the others. "Total" never names a scenario. "Average" or "Max" may, as in low, average, high,
 * so those count only at the foot of the table.
 */
final class SummaryRows {
    private enum Statistic {
        SUM,
        MEAN,
        LEAST,
        GREATEST,
        OTHER
    }

    /** @param certain whether the label alone tells; otherwise the numbers must bear it out */
    private record Suspect(Cell label, Statistic statistic, boolean certain) {}

    private static final Map<String, Statistic> WORDS = words(Map.of(
            Statistic.SUM,
            "total totals grandtotal subtotal sum summe gesamt insgesamt somme totale totaal suma",
            Statistic.MEAN,
            "average averages avg mean means expectation mittelwert durchschnitt moyenne m\u00E9dia promedio gemiddelde \u00F8",
            Statistic.OTHER,
            "median mediana m\u00E9diane std stdev stddev deviation variance standardabweichung count",
            Statistic.LEAST,
            "min minimum",
            Statistic.GREATEST,
            "max maximum"));
    private static final Pattern NO_LETTERS = Pattern.compile("\\P{L}+");
    private static final int LONGEST_LABEL = 40;

    /** A statistic is often rounded to three digits. */
    private static final double SLACK = 5e-3;

    /** With fewer rows above it, an unlabelled sum or mean is too often chance: 10, 20, 30. */
    private static final int FEWEST_ROWS = 3;

    private final TableFile file;

    /** The suspects among the latest rows, with no other row between or after them. */
    private final List<Suspect> foot = new ArrayList<>();

    private Cell last = new Cell(0, 0, "");
    private int rows;
    private int labelledRows;

    SummaryRows(TableFile file) {
        this.file = file;
    }

    private static Map<String, Statistic> words(Map<Statistic, String> lists) {
        Map<String, Statistic> words = new HashMap<>();
        for (Map.Entry<Statistic, String> list : lists.entrySet()) {
            for (String word : list.getValue().split(" ", -1)) {
                words.put(word, list.getKey());
            }
        }
        return words;
    }

    /** Takes the next row's cells that hold no number of the model. */
    void add(int line, List<Cell> labels) {
        Suspect suspect = null;
        last = new Cell(line, 0, "");
        for (Cell label : labels) {
            last = last.text().isBlank() ? label : last;
            suspect = suspect != null ? suspect : suspect(label);
        }
        rows++;
        labelledRows += last.text().isBlank() ? 0 : 1;
        if (suspect == null) {
            foot.clear();
        } else if (suspect.statistic() == Statistic.SUM && suspect.certain()) {
            throw refusal(suspect.label(), "totals");
        } else {
            foot.add(suspect);
        }
    }

    /** Whether a label is no more than a word for a total, or at the foot of a table for a mean. */
    static boolean isSummary(String label, boolean last) {
        Statistic statistic = WORDS.get(Typography.folded(label).replace(":", ""));
        return statistic == Statistic.SUM || (last && statistic == Statistic.MEAN);
    }

    private static @Nullable Suspect suspect(Cell label) {
        String text = label.text().strip();
        if (text.isEmpty() || text.length() > LONGEST_LABEL || !Character.isLetter(text.charAt(0))) {
            return null;
        }
        if (WORDS.get(Header.word(label).replace(":", "")) == Statistic.SUM) {
            return new Suspect(label, Statistic.SUM, true);
        }
        String[] words = NO_LETTERS.split(text.toLowerCase(Locale.ROOT), -1);
        for (int k = 0; k < words.length; k++) {
            Statistic statistic = WORDS.get(words[k]);
            if (statistic != null) {
                boolean leads = k == 0 || words[0].equals("standard");
                return new Suspect(
                        label, statistic, leads && (statistic == Statistic.MEAN || statistic == Statistic.OTHER));
            }
        }
        return null;
    }

    /**
     * Judges the foot of the table.
     *
     * @param columns the numbers of the model in each row
     */
    void check(List<double[]> columns, List<String> notes) {
        int above = rows - foot.size();
        for (int k = 0; k < foot.size() && above > 0; k++) {
            Suspect suspect = foot.get(k);
            if (suspect.certain() || (above > 1 && holds(suspect.statistic(), columns, above, above + k, SLACK))) {
                throw refusal(suspect.label(), suspect.statistic() == Statistic.SUM ? "totals" : "statistics");
            }
        }
        boolean lacksLabel = last.text().isBlank() && labelledRows == rows - 1;
        for (Statistic statistic : List.of(Statistic.SUM, Statistic.MEAN)) {
            if (rows > (lacksLabel ? 2 : FEWEST_ROWS)
                    && holds(statistic, columns, rows - 1, rows - 1, lacksLabel ? SLACK : 1e-9)) {
                String doubt = "last row is the " + statistic.name().toLowerCase(Locale.ROOT) + " of the others";
                if (lacksLabel) {
                    throw file.error(
                            last,
                            "The " + doubt
                                    + ", and it alone has no label. Delete it, or label it if it is a scenario.");
                }
                notes.add(file.label(last.line()) + ": the " + doubt
                        + ". It counts as a scenario; delete it if it only sums them up.");
            }
        }
    }

    /** Whether a row holds that statistic of the first rows, in every column, and the rows are not all alike. */
    private static boolean holds(Statistic statistic, List<double[]> columns, int above, int row, double slack) {
        boolean varies = false;
        for (double[] column : columns) {
            double sum = 0;
            double least = column[0];
            double greatest = column[0];
            for (int k = 0; k < above; k++) {
                sum += column[k];
                least = Math.min(least, column[k]);
                greatest = Math.max(greatest, column[k]);
            }
            double value = switch (statistic) {
                case SUM -> sum;
                case MEAN -> sum / above;
                case LEAST -> least;
                case GREATEST -> greatest;
                case OTHER -> Double.NaN;
            };
            if (!Double.isFinite(column[row]) || !(Math.abs(column[row] - value) <= slack * Math.abs(column[row]))) {
                return false;
            }
            varies |= least < greatest || column[row] != least;
        }
        return varies;
    }

    private InvalidInputException refusal(Cell label, String kind) {
        return file.error(
                label,
                "The row " + Words.quote(label.text()) + " looks like a row of " + kind
                        + ", not a scenario. Delete it, or rename it if it is one.");
    }
}
