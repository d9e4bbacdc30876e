package dev.saddleback.formats.internal.dat;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.data.Records;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads the {@code set} and {@code param} blocks of a data section, in all of MathProg's layouts. */
public final class DataSection {
    /** A position of a slice that each record fills. */
    private static final Object STAR = new Object();

    private final Source source;
    private final DataTokens tokens;
    private final Map<String, Declared> declarations;
    private final List<Given> given = new ArrayList<>();
    private final Set<List<Object>> setsGiven = new HashSet<>();

    private DataSection(Source source, int from, Map<String, Declared> declarations) {
        this.source = source;
        this.tokens = new DataTokens(source, from);
        this.declarations = declarations;
    }

    /** Reads the text from that offset on. */
    public static List<Given> read(Source source, int from, Map<String, Declared> declarations) {
        DataSection section = new DataSection(source, from, declarations);
        section.blocks();
        return section.given;
    }

    private void blocks() {
        while (tokens.kind() != DataTokens.Kind.END && !tokens.is("end")) {
            if (tokens.skip("set")) {
                set();
            } else if (tokens.skip("param") || tokens.skip("random")) {
                parameter();
            } else if (!tokens.skip("data") && !tokens.is(";")) {
                throw tokens.place()
                        .error("Data has only set and param statements, not " + tokens.shown() + "."
                                + Spelling.suggest(tokens.value().toString(), List.of("set", "param", "end"))
                                + " Declarations, constraints and commands belong in the model.");
            }
            expect(";");
        }
    }

    private void set() {
        Place place = tokens.place();
        String name = name(true);
        Declared declared = Declared.find(declarations, name, place);
        List<Object> subscripts = tokens.skip("[") ? List.of(slice("]", false)) : List.of();
        if (subscripts.size() != declared.arity()) {
            throw wrongCount(place, name, declared.arity(), "subscript", subscripts.size());
        }
        Records members = members(name, subscripts, place);
        Object[] slice = stars(declared.dimension());
        boolean transposed = false;
        while (!tokens.is(";")) {
            int spot = tokens.offset();
            if (tokens.skip("(")) {
                Object[] read = slice(")", true);
                transposed = read.length == 1 && read[0].equals("tr") && slice.length > 1;
                if (transposed) {
                    tokens.skip(":");
                    matrix(members, slice, true, spot);
                } else if (read.length != slice.length) {
                    throw wrongCount(source.at(spot), "A member of " + name, slice.length, "part", read.length);
                } else if (starCount(read) == 0) {
                    members.addMember(read, spot);
                    slice = stars(read.length);
                } else {
                    slice = read;
                }
            } else if (tokens.skip(":")) {
                matrix(members, slice, transposed, spot);
            } else if (!tokens.skip(":=")) {
                members.addMember(filled(slice, name), spot);
            }
        }
    }

    private Records members(String name, List<Object> subscripts, Place place) {
        if (!setsGiven.add(List.of(name, subscripts))) {
            throw place.error("The set " + name + " has its members already. Give them once.");
        }
        return start(Records.Kind.MEMBERS, name, subscripts, place);
    }

    private void parameter() {
        Place place = tokens.place();
        if (tokens.is(":") || (tokens.is("default") && !declarations.containsKey("default"))) {
            columns();
            return;
        }
        String name = name(false);
        Records entries = start(Records.Kind.ENTRIES, name, List.of(), place);
        if (tokens.skip("default")) {
            addDefault(name, tokens.offset(), value(name));
        }
        Object[] slice = stars(Declared.find(declarations, name, place).arity());
        boolean transposed = false;
        while (!tokens.is(";")) {
            int spot = tokens.offset();
            if (tokens.skip("[")) {
                Object[] read = slice("]", true);
                if (read.length != slice.length) {
                    throw wrongCount(source.at(spot), name, slice.length, "subscript", read.length);
                }
                slice = read;
                transposed = false;
            } else if (tokens.skip("(")) {
                expect("tr");
                expect(")");
                tokens.skip(":");
                transposed = true;
                matrix(entries, slice, true, spot);
            } else if (tokens.skip(":")) {
                matrix(entries, slice, transposed, spot);
            } else if (!tokens.skip(":=")) {
                entries.addEntry(filled(slice, name), value(name), spot);
            }
        }
    }

    /** {@code param : SET : a b := rows}, where each row is the subscripts and then a value of each param. */
    private void columns() {
        int defaultSpot = tokens.offset();
        Object fallback = tokens.skip("default") ? symbol("the default") : Records.BLANK;
        expect(":");
        Records members = null;
        List<Records> columns = new ArrayList<>();
        int arity = -1;
        while (columns.isEmpty() || !tokens.skip(":=")) {
            Place place = tokens.place();
            Declared declared = declarations.get(tokens.value().toString());
            boolean isSet =
                    arity < 0 && declared != null && declared.kind() == Declared.Kind.SET && declared.arity() == 0;
            String name = name(isSet);
            int own = isSet
                    ? Objects.requireNonNull(declared).dimension()
                    : Objects.requireNonNull(declared).arity();
            if (arity >= 0 && own != arity) {
                throw place.error(name + " has " + Words.count(own, "subscript") + ", but the rows of this table have "
                        + arity + ". Give it a statement of its own.");
            }
            arity = own;
            if (isSet) {
                members = members(name, List.of(), place);
                expect(":");
            } else {
                columns.add(start(Records.Kind.ENTRIES, name, List.of(), place));
                addDefault(
                        name,
                        defaultSpot,
                        fallback instanceof String word
                                        && Objects.requireNonNull(declared).kind() != Declared.Kind.SYMBOLIC
                                ? number(word, name, defaultSpot)
                                : fallback);
            }
        }
        Object[] slice = stars(arity);
        while (!tokens.is(";")) {
            int spot = tokens.offset();
            Object[] key = filled(slice, columns.get(0).name());
            if (members != null) {
                members.addMember(key, spot);
            }
            for (Records column : columns) {
                column.addEntry(key, value(column.name()), spot);
            }
        }
    }

    /** Column labels, {@code :=}, and rows that start with their label. The cells of a set are + or -. */
    private void matrix(Records records, Object[] slice, boolean transposed, int start) {
        if (starCount(slice) != 2) {
            throw source.at(start)
                    .error("A table fills two subscripts, but " + records.name() + " has " + starCount(slice)
                            + " open here. Put a slice before it, such as [a, *, *], or list the entries one by one.");
        }
        List<Object> labels = new ArrayList<>();
        while (!tokens.skip(":=")) {
            labels.add(symbol("a column's label, or :=,"));
        }
        int first = Arrays.asList(slice).indexOf(STAR);
        int second = Arrays.asList(slice).lastIndexOf(STAR);
        Object[] key = slice.clone();
        while (tokens.isSymbol()) {
            key[transposed ? second : first] = symbol("a row's label");
            for (Object label : labels) {
                key[transposed ? first : second] = label;
                int spot = tokens.offset();
                if (records.kind() == Records.Kind.ENTRIES) {
                    records.addEntry(key, value(records.name()), spot);
                } else if (tokens.skip("+")) {
                    records.addMember(key, spot);
                } else if (!tokens.skip("-")) {
                    throw unexpected("+ or -");
                }
            }
        }
    }

    private Records start(Records.Kind kind, String name, List<Object> subscripts, Place place) {
        Records records = new Records(kind, name, subscripts, place, source::at);
        given.add(records);
        return records;
    }

    private void addDefault(String name, int spot, Object value) {
        if (!value.equals(Records.BLANK)) {
            start(Records.Kind.DEFAULT, name, List.of(), source.at(spot)).addMember(new Object[] {value}, spot);
        }
    }

    private String name(boolean ofSet) {
        if (tokens.kind() != DataTokens.Kind.WORD) {
            throw unexpected(ofSet ? "a set's name" : "a param's name");
        }
        String name = (String) tokens.value();
        if (!declarations.containsKey(name) || ofSet != (declarations.get(name).kind() == Declared.Kind.SET)) {
            Declared.find(declarations, name, tokens.place());
            throw tokens.place()
                    .error(name + (ofSet ? " is not a set. Give it with param." : " is a set. Give it with set."));
        }
        tokens.advance();
        return name;
    }

    private Object[] slice(String closer, boolean withStars) {
        List<Object> parts = new ArrayList<>();
        while (!tokens.skip(closer)) {
            parts.add(withStars && tokens.skip("*") ? STAR : symbol("a member, or " + closer + ","));
        }
        return parts.toArray();
    }

    private Object[] filled(Object[] slice, String name) {
        Object[] key = slice.clone();
        for (int k = 0; k < key.length; k++) {
            if (key[k].equals(STAR)) {
                if (!tokens.isSymbol() || (startsStatement() && k == 0)) {
                    throw unexpected("more data of " + name + ", or a ;,");
                }
                key[k] = symbol(name);
            }
        }
        return key;
    }

    /** Whether a statement starts here, after one that lacks its semicolon. */
    private boolean startsStatement() {
        if (!tokens.is("param") && !tokens.is("set")) {
            return false;
        }
        int end = source.text().indexOf('\n', tokens.offset());
        return source.text()
                .substring(tokens.offset(), end < 0 ? source.text().length() : end)
                .contains(":");
    }

    /** A lone point leaves the entry out. */
    private Object value(String name) {
        if (tokens.skip(".")) {
            return Records.BLANK;
        }
        if (!tokens.isSymbol()) {
            throw unexpected("a value of " + name + ", or a point for none,");
        }
        int spot = tokens.offset();
        Object value = symbol(name);
        return value instanceof String word
                        && Objects.requireNonNull(declarations.get(name)).kind() != Declared.Kind.SYMBOLIC
                ? number(word, name, spot)
                : value;
    }

    private Object number(String word, String name, int spot) {
        if (word.matches("[-+]?Infinity")) {
            return Double.parseDouble(word);
        }
        throw source.at(spot)
                .error(
                        name + " needs a number here, not " + Words.quote(word)
                                + ". Is a value or a ; missing before it? Numbers have a decimal point, a name with a space needs quotes, and a param that holds names is declared symbolic.");
    }

    private Object symbol(String wanted) {
        if (!tokens.isSymbol()) {
            throw unexpected(wanted);
        }
        Object symbol = tokens.value();
        tokens.advance();
        return symbol;
    }

    private void expect(String spelling) {
        if (!tokens.skip(spelling)) {
            throw unexpected(spelling);
        }
    }

    private InvalidInputException unexpected(String wanted) {
        return tokens.place()
                .error("Expected " + wanted + " but found " + tokens.shown()
                        + ". Check that each record before it is complete.");
    }

    private static InvalidInputException wrongCount(Place place, String subject, int needed, String noun, int found) {
        return place.error(subject + " is declared with " + Words.count(needed, noun) + ", but has " + found
                + " here. Correct the data or the declaration.");
    }

    private static Object[] stars(int count) {
        return Collections.nCopies(count, STAR).toArray();
    }

    private static int starCount(Object[] slice) {
        return Collections.frequency(Arrays.asList(slice), STAR);
    }
}
