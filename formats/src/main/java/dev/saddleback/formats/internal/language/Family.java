package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Indexing;
import dev.saddleback.formats.internal.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entries of one set, param, random value, variable or named expression, by their subscripts. */
final class Family {
    private final String name;
    private final Indexing indexing;
    private final Statement declaration;
    private final TupleIndex index;
    private final List<Value> values = new ArrayList<>();
    private int firstVariable;
    private int latest;
    private @Nullable Expr onDemand;

    Family(String name, Indexing indexing, Statement declaration) {
        this.name = name;
        this.indexing = indexing;
        this.declaration = declaration;
        index = new TupleIndex(indexing.width());
    }

    String name() {
        return name;
    }

    Indexing indexing() {
        return indexing;
    }

    Statement declaration() {
        return declaration;
    }

    int arity() {
        return indexing.width();
    }

    boolean isSet() {
        return declaration instanceof Statement.SetOf;
    }

    /** How many entries are stored. */
    int size() {
        return index.size();
    }

    long[] key(int position) {
        return index.key(position);
    }

    /** What gives the entries that are not stored, when they are first used. */
    @Nullable
    Expr onDemand() {
        return onDemand;
    }

    void computeOnDemand(@Nullable Expr expr) {
        onDemand = expr;
    }

    /** Stores or replaces an entry, and gives its position. */
    int put(long[] key, Value value) {
        int position = index.add(key);
        if (position == values.size()) {
            values.add(value);
        } else {
            values.set(position, value);
        }
        return position;
    }

    /** The variables of a family have consecutive numbers. */
    void putVariable(long[] key, int number) {
        firstVariable = number - index.add(key);
    }

    /** The stored entry's position, or -1. Entries are mostly read in their order, which spares the search. */
    int find(long[] key) {
        int next = latest + 1;
        latest = next < size() && index.holds(next, key, 0) ? next : index.find(key, 0);
        return latest;
    }

    /** A polynomial is the caller's own to change. */
    Value value(int position) {
        if (declaration instanceof Statement.Decision) {
            return Polynomial.variable(firstVariable + position);
        }
        Value value = values.get(position);
        return value instanceof Polynomial named ? named.copy() : value;
    }
}
