package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Words;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the header of one table of params and sets, and with it which of the {@link DataLayouts} it has. */
final class DataTable {
    private final Rows table;
    private final Map<String, Declared> declarations;
    private final DataLayouts layouts;

    DataTable(Rows table, Map<String, Declared> declarations, DecimalMark mark, List<String> notes) {
        this.table = table;
        this.declarations = declarations;
        layouts = new DataLayouts(table, declarations, mark, notes);
    }

    /** Empty if the table names nothing that takes data. */
    Optional<List<Given>> read() {
        DataHeader header = HeaderSearch.find(table, (line, widest) -> new DataHeader(line, declarations))
                .orElse(null);
        if (header == null || header.isOfScenarios()) {
            return Optional.empty();
        }
        Optional<Line> pair = firstLine(1, this::isPair);
        boolean underValue = header.parameters().keySet().stream()
                .allMatch(cell -> Header.word(cell).equals("value"));
        if (pair.isPresent() && (underValue || isPair(header.line()))) {
            return Optional.of(layouts.pairs(pair.get()));
        }
        String titled = header.parameters().size() == 1
                ? header.parameters().values().iterator().next()
                : DataHeader.find(table.name(), declarations)
                        .filter(name -> name.length() > 2 || name.equals(table.name()))
                        .orElse("");
        Declared whole = declarations.get(titled);
        boolean inCorner = header.parameters().size() == 1
                && header.parameters().containsKey(header.line().filled().get(0));
        if (whole != null
                && whole.kind() != Declared.Kind.SET
                && whole.arity() == 2
                && (inCorner || header.parameters().isEmpty())) {
            return firstLine(
                            inCorner ? header.line().number() : 1,
                            line -> line.filled().size() > 1)
                    .map(line -> layouts.matrix(titled, line));
        }
        if (!header.parameters().isEmpty()) {
            return Optional.of(layouts.columns(header));
        }
        if (header.nearlyMatches()) {
            DataLayouts.refuseNearMisses(
                    header, header.line().filled().stream().skip(1).toList());
        }
        if (whole != null
                && whole.kind() == Declared.Kind.SET
                && whole.arity() == 0
                && (whole.dimension() > 1 || header.sets().isEmpty())) {
            return firstLine(1, line -> line.filled().size() >= whole.dimension())
                    .map(line -> layouts.tuples(titled, whole.dimension(), line));
        }
        header.sets()
                .values()
                .removeIf(name -> header.declared(name).dimension() > 1
                        || header.declared(name).arity() > 0);
        return header.sets().isEmpty() ? Optional.empty() : Optional.of(layouts.lists(header));
    }

    /** The first line from that number on that passes the test, in the split with the most cells. */
    private Optional<Line> firstLine(int from, Predicate<Line> test) {
        for (int position = 0; !table.head(position).isEmpty(); position++) {
            Optional<Line> found = table.head(position).stream()
                    .filter(line ->
                            line.number() >= from && !line.cell(0).text().startsWith("sep=") && test.test(line))
                    .max(Comparator.comparingInt(line -> line.filled().size()));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** Whether a row is the name of a single param, and then its value. */
    private boolean isPair(Line line) {
        List<Cell> cells = line.filled();
        Declared declared = cells.size() < 2
                ? null
                : DataHeader.find(cells.get(0).text(), declarations)
                        .map(declarations::get)
                        .orElse(null);
        return declared != null
                && declared.arity() == 0
                && (declared.kind() == Declared.Kind.NUMBER
                        ? cells.get(1).reading().isNumber()
                        : declared.kind() == Declared.Kind.SYMBOLIC
                                && DataHeader.find(cells.get(1).text(), declarations)
                                        .isEmpty());
    }

    /** Reads the columns that a {@code table} statement names. */
    List<Given> read(Statement.TableInput input) {
        List<String> wanted = Stream.concat(input.keys().stream(), input.headings().values().stream())
                .toList();
        Line top = firstLine(
                        1,
                        line -> wanted.stream()
                                .allMatch(name -> column(line, name).isPresent()))
                .orElseThrow(() -> input.place()
                        .error(table.file().label() + " needs the columns " + Words.list(wanted)
                                + ", and no line of it has them all. Correct its header, or this statement."));
        Map<String, Cell> headings = new LinkedHashMap<>();
        input.headings()
                .forEach((name, heading) ->
                        headings.put(name, column(top, heading).orElseThrow()));
        for (String name : Stream.concat(headings.keySet().stream(), Stream.ofNullable(input.set()))
                .toList()) {
            Declared declared = Declared.find(declarations, name, input.place());
            boolean fits = name.equals(input.set())
                    ? declared.arity() == 0
                            && declared.dimension() == input.keys().size()
                            && !headings.containsKey(name)
                    : declared.kind() != Declared.Kind.SET
                            && declared.arity() == input.keys().size();
            if (!fits) {
                throw input.place()
                        .error(
                                name + " does not fit the "
                                        + Words.count(input.keys().size(), "key")
                                        + " of this table. A set before <- needs as many parts, and a param as many subscripts.");
            }
        }
        return layouts.rows(
                top,
                input.keys().stream().map(key -> column(top, key).orElseThrow()).toList(),
                headings,
                List.of(),
                input.set());
    }

    private static Optional<Cell> column(Line line, String heading) {
        return line.filled().stream()
                .filter(cell -> cell.name().equalsIgnoreCase(heading))
                .min(Comparator.comparing(cell -> !cell.name().equals(heading)));
    }
}
