package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.data.Records;
import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Indexing;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.table.DataTables;
import dev.saddleback.formats.internal.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives a set that has no members those of a table's keys. The first table whose keys are just that set counts; failing
 * that, the first that has it among them, and then the first with tuples that lie within it.
 */
final class KeySets {
    private KeySets() {}

    /** The members that the data implies. */
    static List<Given> of(List<Statement> statements, Map<String, Declared> declarations, List<Given> data) {
        Set<String> listed = data.stream().map(Given::name).collect(Collectors.toSet());
        Map<String, Statement.SetOf> sets = new LinkedHashMap<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.SetOf set) {
                sets.put(set.name(), set);
            }
        }
        List<Given> implied = new ArrayList<>();
        for (Statement.SetOf set : sets.values()) {
            boolean open = set.origin() == Statement.Origin.DATA || set.origin() == Statement.Origin.DEFAULT;
            Records best = null;
            List<Integer> starts = List.of();
            int bestRank = open && set.indexing().width() == 0 && !listed.contains(set.name()) ? Integer.MAX_VALUE : 0;
            for (Given given : data) {
                if (given instanceof Records rows && rows.kind() == Records.Kind.ROWS) {
                    List<String> axes = Objects.requireNonNull(declarations.get(rows.name()))
                            .axes();
                    List<Integer> direct = starts(axes, set);
                    List<Integer> found = direct.isEmpty() ? starts(widened(axes, sets, declarations), set) : direct;
                    int rank = direct.isEmpty() ? 3 : axes.size() == set.dimension() ? 1 : 2;
                    if (!found.isEmpty() && rank < bestRank) {
                        best = rows;
                        starts = found;
                        bestRank = rank;
                    }
                }
            }
            if (best != null) {
                implied.add(members(set, best, starts));
            }
        }
        return implied;
    }

    /** For each subscript, the set that it runs over: its name, with the part for a set of tuples, or nothing. */
    static List<String> axes(Indexing indexing, Map<String, Declared> declarations) {
        List<String> axes = new ArrayList<>();
        for (Indexing.Axis axis : indexing.axes()) {
            List<String> parts = parts(axis.set(), declarations);
            axes.addAll(
                    parts.size() == axis.width() && axis.known().isEmpty()
                            ? parts
                            : Collections.nCopies(axis.width(), ""));
        }
        return axes;
    }

    private static List<String> parts(Expr set, Map<String, Declared> declarations) {
        if (set instanceof Expr.Invariant invariant) {
            return parts(invariant.set(), declarations);
        }
        if (set instanceof Expr.SetOf product && product.member() == null) {
            return axes(product.indexing(), declarations);
        }
        if (set instanceof Expr.Reference named
                && named.subscripts().isEmpty()
                && declarations.containsKey(named.name())) {
            return IntStream.range(0, declarations.get(named.name()).dimension())
                    .mapToObj(part -> part(named.name(), part))
                    .toList();
        }
        if (set instanceof Expr.SetOperation product && product.links().get(0).operator() == Expr.Operator.CROSS) {
            return Stream.concat(
                            Stream.of(product.first()), product.links().stream().map(Expr.Link::operand))
                    .flatMap(factor -> parts(factor, declarations).stream())
                    .toList();
        }
        return List.of("");
    }

    private static String part(String set, int part) {
        return part == 0 ? set : set + "#" + part;
    }

    private static List<Integer> starts(List<String> axes, Statement.SetOf set) {
        return IntStream.range(0, axes.size())
                .filter(k -> axes.get(k).equals(set.name()))
                .boxed()
                .toList();
    }

    /** The axes with each set replaced by those that it is declared to lie within. */
    private static List<String> widened(
            List<String> axes, Map<String, Statement.SetOf> sets, Map<String, Declared> declarations) {
        List<String> wider = new ArrayList<>(axes);
        for (int k = 0; k < axes.size(); k++) {
            Statement.SetOf set = sets.get(axes.get(k));
            List<String> parts = set == null || set.supersets().isEmpty()
                    ? List.of()
                    : parts(set.supersets().get(0), declarations);
            for (int part = 0; set != null && parts.size() == set.dimension() && part < parts.size(); part++) {
                wider.set(k + part, parts.get(part));
            }
        }
        return wider;
    }

    private static Records members(Statement.SetOf set, Records rows, List<Integer> starts) {
        Records members = new Records(
                Records.Kind.MEMBERS, set.name(), List.of(), rows.place(), record -> rows.place((int) record));
        Set<List<Object>> seen = new HashSet<>();
        for (int record = 0; record < rows.size(); record++) {
            for (int start : starts) {
                Object[] member = new Object[set.dimension()];
                for (int k = 0; k < member.length; k++) {
                    member[k] = rows.cell(record, start + k);
                }
                if (seen.add(Arrays.asList(member))) {
                    if (member[0] instanceof String word
                            && rows.isTabled()
                            && DataTables.isSummary(word, record == rows.size() - 1)) {
                        throw rows.place(record)
                                .error(Words.quote(word) + " looks like a summary of the others, not a member of "
                                        + set.name() + ". Delete it, or list the set's members if it is one.");
                    }
                    members.addMember(member, record);
                }
            }
        }
        return members;
    }
}
