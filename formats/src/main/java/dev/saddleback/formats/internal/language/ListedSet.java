package dev.saddleback.formats.internal.language;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** A set whose tuples are stored. The first slice of each shape sorts them into groups, so that a slice costs its size. */
final class ListedSet implements MemberSet {
    /** The tuples of group g are at {@code positions[starts[g]]} up to {@code positions[starts[g + 1]]}. */
    private record Groups(TupleIndex keys, int[] starts, int[] positions) {}

    private final int dimension;
    private final TupleIndex index;
    private final List<Value> parts = new ArrayList<>();
    private final Map<Long, Groups> groups = new HashMap<>();

    ListedSet(int dimension) {
        this.dimension = dimension;
        index = new TupleIndex(dimension);
    }

    /** Adds the tuple that starts at {@code from}, and answers whether it is new. */
    boolean add(Value[] tuple, int from) {
        int size = index.size();
        if (index.add(MemberCodes.codes(tuple, from, dimension)) < size) {
            return false;
        }
        for (int k = 0; k < dimension; k++) {
            parts.add(tuple[from + k]);
        }
        return true;
    }

    /** From 0, or -1. */
    int position(long[] key) {
        return index.find(key, 0);
    }

    /** Not a copy: do not add to it. */
    TupleIndex index() {
        return index;
    }

    /** Of a set of single members. */
    Value member(int position) {
        return parts.get(position);
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double count(Slice slice, int at) {
        long known = slice.known(at, dimension);
        if (known == 0) {
            return index.size();
        }
        if (Long.bitCount(known) == dimension) {
            return index.find(slice.key(), at) < 0 ? 0 : 1;
        }
        Groups sorted = groups(known);
        int group = sorted.keys().find(project(slice.key(), at, known), 0);
        return group < 0 ? 0 : sorted.starts()[group + 1] - sorted.starts()[group];
    }

    @Override
    public boolean walk(Slice slice, int at, Value[] tuple, BooleanSupplier action) {
        long known = slice.known(at, dimension);
        boolean going = true;
        if (known == 0) {
            for (int position = 0; going && position < index.size(); position++) {
                going = visit(position, at, tuple, action);
            }
        } else if (Long.bitCount(known) == dimension) {
            int position = index.find(slice.key(), at);
            going = position < 0 || visit(position, at, tuple, action);
        } else {
            Groups sorted = groups(known);
            int group = sorted.keys().find(project(slice.key(), at, known), 0);
            for (int k = group < 0 ? 0 : sorted.starts()[group]; going && k < sorted.starts()[group + 1]; k++) {
                going = visit(sorted.positions()[k], at, tuple, action);
            }
        }
        return going;
    }

    private boolean visit(int position, int at, Value[] tuple, BooleanSupplier action) {
        index.expect(position);
        for (int k = 0; k < dimension; k++) {
            tuple[at + k] = parts.get(position * dimension + k);
        }
        return action.getAsBoolean();
    }

    private Groups groups(long known) {
        return groups.computeIfAbsent(known, this::sort);
    }

    private Groups sort(long known) {
        TupleIndex keys = new TupleIndex(Long.bitCount(known));
        int[] groupOf = new int[index.size()];
        for (int position = 0; position < groupOf.length; position++) {
            groupOf[position] = keys.add(project(index.key(position), 0, known));
        }
        int[] starts = new int[keys.size() + 1];
        for (int group : groupOf) {
            starts[group + 1]++;
        }
        for (int group = 0; group < keys.size(); group++) {
            starts[group + 1] += starts[group];
        }
        int[] next = starts.clone();
        int[] positions = new int[groupOf.length];
        for (int position = 0; position < groupOf.length; position++) {
            positions[next[groupOf[position]]++] = position;
        }
        return new Groups(keys, starts, positions);
    }

    private long[] project(long[] key, int at, long known) {
        long[] part = new long[Long.bitCount(known)];
        int next = 0;
        for (int k = 0; k < dimension; k++) {
            if ((known >>> k & 1) != 0) {
                part[next++] = key[at + k];
            }
        }
        return part;
    }
}
