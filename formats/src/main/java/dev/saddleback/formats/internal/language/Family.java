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

    private final List<Value> values = new ArrayList<>();
    private int firstVariable;

    /** Numbers the entries. While they come in the order of one set, it is that set's own, and may hold more. */
    private TupleIndex index;

    private boolean borrowed;
    private int size;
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
        return size;
    }

    /** Says, before any is stored, that the entries will likely be those of this set. */
    void follow(MemberSet set) {
        if (set instanceof ListedSet listed) {
            index = listed.index();
            borrowed = true;
        }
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
        int position = number(key);
        if (position == values.size()) {
            values.add(value);
        } else {
            values.set(position, value);
        }
        return position;
    }

    /** The variables of a family have consecutive numbers. */
    void putVariable(long[] key, int number) {
        firstVariable = number - number(key);
    }

    private int number(long[] key) {
        int position = borrowed ? index.find(key, 0) : index.add(key);
        if (position < 0 || position > size) {
            TupleIndex own = new TupleIndex(arity());
            for (int k = 0; k < size; k++) {
                own.add(index.key(k));
            }
            index = own;
            borrowed = false;
            position = own.add(key);
        }
        size = Math.max(size, position + 1);
        return position;
    }

    /** The stored entry's position, or -1.  */
    int find(long[] key) {
        int position = index.find(key, 0);
        return position < size ? position : -1;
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
