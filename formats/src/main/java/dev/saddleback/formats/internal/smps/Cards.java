package dev.saddleback.formats.internal.smps;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Decimals;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Spelling;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Steps through the lines of an SMPS file up to ENDATA, and splits each into fields. */
final class Cards {
    /** Bounds and right-hand sides from here on are infinite. */
    private static final double INFINITE = 1e30;

    private static final Set<String> SECTIONS = Set.of(
            "NAME",
            "OBJSENSE",
            "OBJSENS",
            "OBJNAME",
            "ROWS",
            "COLUMNS",
            "RHS",
            "RANGES",
            "BOUNDS",
            "QUADOBJ",
            "QMATRIX",
            "QSECTION",
            "QCMATRIX",
            "CSECTION",
            "SOS",
            "INDICATORS",
            "TIME",
            "PERIODS",
            "STOCH",
            "INDEP",
            "BLOCKS",
            "SCENARIOS",
            "NODES",
            "DISTRIB",
            "CHANCE",
            "ICC",
            "SIMPLE",
            "ROBUST",
            "PLINQUAD",
            "ENDATA");

    /** The first and last column, from 1, of the six fields of fixed MPS. */
    private static final int[][] FIXED_FIELDS = {{2, 3}, {5, 12}, {15, 22}, {25, 36}, {40, 47}, {50, 61}};

    private final Source source;
    private final char[] text;
    private final boolean fixed;

    /** The names so far, in any of the files, that start with a dollar sign and so start no comment. */
    private final Set<String> dollarNames;

    private int[] starts = new int[8];
    private int[] ends = new int[8];
    private int count;
    private int line;
    private int lineStart;
    private int position;
    private int margin = -1;
    private boolean header;
    private String section = "";

    /** In a fixed file, a line that keeps to the columns is split by them, so its names may hold blanks. */
    Cards(Source source, boolean fixed, Set<String> dollarNames) {
        this.dollarNames = dollarNames;
        this.source = source;
        this.text = source.text().toCharArray();
        this.fixed = fixed;
    }

    /** Whether a core file has names with blanks, and keeps to the columns that make those readable. */
    static boolean needsFixedColumns(Source core) {
        Cards cards = new Cards(core, false, new HashSet<>());
        boolean blanks = false;
        while (cards.advance()) {
            int words = cards.count;
            if (!cards.header && cards.splitByColumns()) {
                blanks |= cards.count != words;
            } else if (!cards.header && cards.section.equals("COLUMNS") && !cards.is(1, "'MARKER'")) {
                return false;
            }
        }
        return blanks;
    }

    /** Moves to the next line that is not blank or a comment; false at ENDATA. */
    boolean next() {
        if (!advance()) {
            throw margin < 0
                    ? source.whole().error("The file is empty.")
                    : source.at(line, 1).error("The file ends without ENDATA. If it is not cut short, add that line.");
        }
        if (header) {
            return !section.equals("ENDATA");
        }
        if (section.isEmpty()) {
            throw error(0, "This line stands before any section. A comment starts with *.");
        }
        if (fixed) {
            splitByColumns();
        }
        return true;
    }

    private boolean advance() {
        while (position < text.length) {
            lineStart = position;
            line++;
            splitByBlanks();
            if (count > 0 && !isComment()) {
                int indent = starts[0] - lineStart;
                margin = margin < 0 ? indent : margin;
                header = indent <= margin && startsSection();
                return true;
            }
        }
        return false;
    }

    private void splitByBlanks() {
        char[] chars = text;
        int at = position;
        count = 0;
        while (at < chars.length && chars[at] != '\n') {
            if (chars[at] <= ' ') {
                at++;
                continue;
            }
            if (count == starts.length) {
                starts = Arrays.copyOf(starts, 2 * count);
                ends = Arrays.copyOf(ends, 2 * count);
            }
            starts[count] = at;
            while (at < chars.length && chars[at] > ' ') {
                at++;
            }
            ends[count++] = at;
        }
        position = at + 1;
        for (int k = 0; k < count; k++) {
            if (chars[starts[k]] == '$' && startsComment(k)) {
                count = k;
            }
        }
    }

    /** From the third field on, a dollar sign starts a comment, unless the word is a known name. */
    private boolean startsComment(int k) {
        boolean lone = ends[k] == starts[k] + 1;
        if (k < 2 || (k == 2 && !lone && section.equals("PERIODS"))) {
            dollarNames.add(field(k));
            return false;
        }
        return lone || !dollarNames.contains(field(k));
    }

    /** Joins the words that share a fixed field; false, with nothing changed, if a word lies outside the fields. */
    private boolean splitByColumns() {
        int[] fields = new int[count];
        int field = 0;
        boolean reachesThird = section.equals("ROWS");
        for (int k = 0; k < count; k++) {
            while (field < FIXED_FIELDS.length && ends[k] - lineStart > FIXED_FIELDS[field][1]) {
                field++;
            }
            boolean numeric = field == 3 || field == 5;
            if (field == FIXED_FIELDS.length
                    || starts[k] - lineStart + 1 < FIXED_FIELDS[field][0]
                    || (numeric && k > 0 && fields[k - 1] == field)) {
                return false;
            }
            fields[k] = field;
            reachesThird |= field >= 2;
        }
        if (!reachesThird) {
            return false;
        }
        int joined = 0;
        for (int k = 0; k < fields.length; k++) {
            if (k == 0 || fields[k] != fields[k - 1]) {
                starts[joined++] = starts[k];
            }
            ends[joined - 1] = ends[k];
        }
        count = joined;
        return true;
    }

    /** An indented name may start with a star; a comment there has a blank or another star after it. */
    private boolean isComment() {
        int at = starts[0];
        return text[at] == '*'
                && (at - lineStart <= Math.max(margin, 0) || margin < 0 || ends[0] == at + 1 || text[at + 1] == '*');
    }

    /** Free files may start their data at the margin too, so the margin alone does not make a section. */
    private boolean startsSection() {
        String word = word(0);
        boolean data = SECTIONS.contains(word)
                ? count > 2 && (word.equals("RHS") || word.equals("RANGES"))
                : count > 1 || section.startsWith("OBJ") || section.equals("PERIODS");
        section = data ? section : word;
        return !data;
    }

    boolean isHeader() {
        return header;
    }

    /** The current section's name, in capitals. */
    String section() {
        return section;
    }

    int count() {
        return count;
    }

    String field(int k) {
        return new String(text, starts[k], ends[k] - starts[k]);
    }

    /** A field in capitals, or an empty string past the last. */
    String word(int k) {
        return k < count ? field(k).toUpperCase(Locale.ROOT) : "";
    }

    /** The fields from this one on, joined by single blanks. */
    String rest(int from) {
        StringBuilder rest = new StringBuilder();
        for (int k = from; k < count; k++) {
            rest.append(k > from ? " " : "").append(field(k));
        }
        return rest.toString();
    }

    /** Whether a field is this keyword, given in capitals, in any letter case. */
    boolean is(int k, String keyword) {
        if (k >= count || ends[k] - starts[k] != keyword.length()) {
            return false;
        }
        for (int at = 0; at < keyword.length(); at++) {
            char c = text[starts[k] + at];
            if (c != keyword.charAt(at) && !(c >= 'a' && c - 'a' + 'A' == keyword.charAt(at))) {
                return false;
            }
        }
        return true;
    }

    /** The number of the name in a field, or -1. */
    int find(int k, Names names) {
        return k < count ? names.find(text, starts[k], ends[k]) : -1;
    }

    int add(int k, Names names) {
        return names.add(text, starts[k], ends[k]);
    }

    /**
     * The number of a name that must be known.
     *
     * @param kind such as {@code "row"}
     */
    int known(int k, Names names, String kind) {
        int number = find(k, names);
        if (number < 0) {
            throw error(
                    k,
                    "The core file has no " + kind + " " + Words.quote(field(k)) + "."
                            + Spelling.suggest(field(k), names.all()));
        }
        return number;
    }

    boolean isNumber(int k) {
        return k < count && !Double.isNaN(Decimals.parse(text, starts[k], ends[k]));
    }

    double number(int k) {
        double value = Decimals.parse(text, starts[k], ends[k]);
        if (!Double.isFinite(value)) {
            throw error(
                    k,
                    "Expected a finite number but found " + Words.quote(field(k)) + "."
                            + (field(k).contains(",") ? " SMPS numbers have a decimal point and no commas." : ""));
        }
        return value;
    }

    /** A number that may stand for infinity. */
    double limit(int k) {
        double value = Decimals.parse(text, starts[k], ends[k]);
        if (Double.isNaN(value)) {
            value = word(k).matches("[-+]?INF(INITY)?") ? (text[starts[k]] == '-' ? -INFINITE : INFINITE) : number(k);
        }
        return Math.abs(value) >= INFINITE ? value * Double.POSITIVE_INFINITY : value;
    }

    /**
     * Refuses a line that does not have the fields it should.
     *
     * @param form the fields, for the message
     */
    void require(boolean wellFormed, String form) {
        if (!wellFormed) {
            throw error(
                    0, "A line here has the form " + form + ", but this one has " + Words.count(count, "field") + ".");
        }
    }

    Place place(int k) {
        return source.at(line, Character.codePointCount(text, lineStart, starts[k] - lineStart) + 1);
    }

    InvalidInputException error(int k, String message) {
        return place(k).error(message);
    }

    InvalidInputException unknownSection(List<String> known) {
        return error(
                0,
                "The section " + Words.quote(field(0)) + " is not supported in this file."
                        + Spelling.suggest(field(0), known) + " It may hold " + String.join(", ", known) + ".");
    }
}
