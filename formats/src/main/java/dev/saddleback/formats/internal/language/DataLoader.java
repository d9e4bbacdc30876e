package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.data.GivenValue;
import dev.saddleback.formats.internal.data.Records;
import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Declares sets and params, with the data that is given for them. */
final class DataLoader {
    private final Symbols symbols;
    private final MemberCodes members;
    private final Evaluator evaluator;
    private final Indices indices;
    private final SizeBudget budget;
    private final Map<String, List<Given>> given = new HashMap<>();

    DataLoader(List<Given> data, Symbols symbols, Evaluator evaluator, SizeBudget budget) {
        this.symbols = symbols;
        this.members = symbols.members();
        this.evaluator = evaluator;
        this.indices = evaluator.indices();
        this.budget = budget;
        for (Given one : data) {
            given.computeIfAbsent(one.name(), name -> new ArrayList<>()).add(one);
        }
    }

    boolean hasData(String name) {
        return given.containsKey(name);
    }

    void declare(Statement.SetOf set) {
        Family family = symbols.add(new Family(set.name(), set.indexing(), set));
        Subscripts subscripts = new Subscripts(family, evaluator, members);
        Map<Integer, Given> latest = new TreeMap<>();
        TupleIndex keys = new TupleIndex(family.arity());
        for (Given one : given.getOrDefault(set.name(), List.of())) {
            if (one instanceof Records records) {
                latest.put(keys.add(subscripts.of(records.subscripts().toArray(), false, records::place)), one);
            } else if (one instanceof GivenValue value
                    && value.value() instanceof Expr.Items
                    && value.isEntry() == (family.arity() > 0)) {
                latest.put(keys.add(value.isEntry() ? subscripts.of(value) : new long[0]), one);
            } else {
                throw one.place()
                        .error(set.name() + " is a set, so it takes a list of members from a data file"
                                + (family.arity() > 0 ? ", under each of its subscripts." : "."));
            }
        }
        family.computeOnDemand(set.origin() == Statement.Origin.DEFINED ? null : set.members());
        latest.forEach((position, one) -> {
            long[] key = keys.key(position);
            indices.bind(set.indexing(), key);
            if (one instanceof Records records) {
                family.put(key, listed(family, key, set, records));
            } else {
                evaluator.entries().define(family, key, ((GivenValue) one).value());
            }
        });
        if (set.origin() == Statement.Origin.DEFINED) {
            defineAll(family, Objects.requireNonNull(set.members()));
        }
    }

    private ListedSet listed(Family family, long[] key, Statement.SetOf declared, Records records) {
        ListedSet set = new ListedSet(declared.dimension());
        Value[] tuple = new Value[declared.dimension()];
        for (int record = 0; record < records.size(); record++) {
            budget.spend(1, records.place());
            for (int k = 0; k < tuple.length; k++) {
                tuple[k] = members.of(records.cell(record, k));
            }
            for (Expr superset : declared.supersets()) {
                long[] member = MemberCodes.codes(tuple, 0, tuple.length);
                if (!evaluator.sets().contains(superset, member)) {
                    long[] alike = members.alike(member);
                    if (!records.isTabled() || !evaluator.sets().contains(superset, alike)) {
                        throw evaluator.checks().notWithin(family, key, member, superset, records.place(record));
                    }
                    Arrays.setAll(tuple, k -> members.member(alike[k]));
                }
            }
            if (!set.add(tuple, 0)) {
                throw records.place(record)
                        .error(members.tuple(MemberCodes.codes(tuple, 0, tuple.length)) + " is in the set "
                                + family.name() + " twice. Remove one.");
            }
        }
        return set;
    }

    void declare(Statement.Parameter parameter) {
        Family family = new Family(parameter.name(), parameter.indexing(), parameter);
        Expr whole = parameter.value();
        List<Given> parts = new ArrayList<>();
        for (Given one : given.getOrDefault(parameter.name(), List.of())) {
            if (one instanceof GivenValue value && !value.isEntry()) {
                whole = value.value();
                parts.clear();
            } else if (one instanceof Records records && records.kind() == Records.Kind.DEFAULT) {
                whole = records.cell(0, 0) instanceof Double number
                        ? new Expr.Literal(records.place(0), number)
                        : new Expr.Quoted(records.place(0), (String) records.cell(0, 0));
            } else {
                parts.add(one);
            }
        }
        if (parts.isEmpty()) {
            symbols.add(family);
        } else {
            evaluator.fill(family);
        }
        List<Supplier<Place>> origins = new ArrayList<>();
        Subscripts subscripts = new Subscripts(family, evaluator, members);
        for (Given part : parts) {
            if (part instanceof Records records) {
                store(family, records, subscripts, origins);
            } else {
                long[] key = subscripts.of((GivenValue) part);
                store(
                        family,
                        key,
                        evaluator.entries().parameter(family, key, ((GivenValue) part).value()),
                        part::place,
                        origins);
            }
        }
        if (whole != null
                && (whole instanceof Expr.Items
                        || parameter.origin() == Statement.Origin.DEFINED
                        || (family.arity() == 0 && hasData(family.name())))) {
            defineAll(family, whole);
        } else {
            family.computeOnDemand(whole);
        }
        boolean binds = DataChecks.usesIndices(parameter.rules());
        for (int position = 0; position < origins.size() && !parameter.rules().isEmpty(); position++) {
            long[] key = family.key(position);
            if (binds) {
                indices.bind(family.indexing(), key);
            }
            evaluator.checks().entry(family, key, family.value(position), origins.get(position));
        }
    }

    private void store(Family family, Records records, Subscripts subscripts, List<Supplier<Place>> origins) {
        BitSet stored = new BitSet();
        Object[] cells = new Object[family.arity()];
        budget.expectEntries(records.size(), family.name(), records.place());
        for (int next = 0; next < records.size(); next++) {
            int record = next;
            Object cell = records.cell(record, cells.length);
            if (cell instanceof Double || cell instanceof String) {
                for (int k = 0; k < cells.length; k++) {
                    cells[k] = records.cell(record, k);
                }
                Supplier<Place> origin = () -> records.place(record);
                long[] key = subscripts.of(cells, records.isTabled(), origin);
                int position = store(family, key, members.of(cell), origin, origins);
                if (stored.get(position)) {
                    throw origin.get().error(members.label(family.name(), key) + " is given twice. Remove one.");
                }
                stored.set(position);
            }
        }
    }

    private int store(Family family, long[] key, Value value, Supplier<Place> origin, List<Supplier<Place>> origins) {
        budget.addEntry(family.name(), family.declaration().place());
        int position = family.put(key, value);
        if (position == origins.size()) {
            origins.add(origin);
        } else {
            origins.set(position, origin);
        }
        return position;
    }

    /** Computes, in order, each entry that the data has not given. */
    private void defineAll(Family family, Expr whole) {
        Iterator<Expr> items = whole instanceof Expr.Items list && !family.isSet()
                ? spread(family, list).iterator()
                : null;
        evaluator.forEachEntry(family.name(), family.indexing(), key -> {
            Expr expr = items == null ? whole : items.next();
            if (family.find(key) < 0) {
                evaluator.entries().define(family, key, expr);
            }
        });
    }

    private List<Expr> spread(Family family, Expr.Items list) {
        List<long[]> keys = new ArrayList<>();
        indices.forEach(family.indexing(), () -> keys.add(indices.key(family.indexing())));
        return ListLayout.spread(list, family.name(), family.arity(), keys, members);
    }
}
