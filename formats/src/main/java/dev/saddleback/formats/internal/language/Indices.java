package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Indexing;
import dev.saddleback.formats.internal.syntax.Parsing;
import dev.saddleback.formats.internal.text.Place;
import java.util.Arrays;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The current value of each index, and the walks that change them. */
final class Indices {
    private final Evaluator evaluator;
    private final MemberCodes members;
    private final SizeBudget budget;
    private Value[] values = new Value[Parsing.NESTING_LIMIT];

    Indices(Evaluator evaluator, MemberCodes members, SizeBudget budget) {
        this.evaluator = evaluator;
        this.members = members;
        this.budget = budget;
    }

    Value get(int slot) {
        return values[slot];
    }

    void set(int slot, Value member) {
        values[slot] = member;
    }

    /** The current combination. */
    long[] key(Indexing indexing) {
        return MemberCodes.codes(values, indexing.firstSlot(), indexing.width());
    }

    /** Adds the current combination to a set. */
    void addTo(ListedSet set, Indexing indexing) {
        set.add(values, indexing.firstSlot());
    }

    /** The result of some work that may change any index, after which all are as before. */
    <T> T apart(Supplier<T> work) {
        Value[] outer = values;
        values = outer.clone();
        try {
            return work.get();
        } finally {
            values = outer;
        }
    }

    /** Runs the action for each combination that meets the condition. */
    void forEach(Indexing indexing, Runnable action) {
        if (indexing.axes().size() > 1) {
            budget.expectSteps(combinations(indexing), indexing.place());
        }
        forAll(indexing, () -> {
            action.run();
            return true;
        });
    }

    /** Whether the test holds for each combination. It stops at the first that fails. */
    boolean forAll(Indexing indexing, BooleanSupplier test) {
        return walk(indexing, 0, indexing.firstSlot(), test);
    }

    private boolean walk(Indexing indexing, int next, int slot, BooleanSupplier action) {
        if (next == indexing.axes().size()) {
            return !meetsCondition(indexing) || action.getAsBoolean();
        }
        Indexing.Axis axis = indexing.axes().get(next);
        return along(axis, slot, indexing.place(), () -> walk(indexing, next + 1, slot + axis.width(), action));
    }

    private boolean along(Indexing.Axis axis, int slot, Place place, BooleanSupplier action) {
        MemberSet set = evaluator.sets().of(axis.set(), axis.dimension());
        MemberSet.Slice fixed = slice(axis);
        MemberSet.Slice slice = with(fixed, axis.pinned(), axis);
        if (slice.known() == 0) {
            budget.expectSteps(set.size(), place);
        }
        Value[] tuple = new Value[axis.dimension()];
        return set.walk(slice, 0, tuple, () -> {
            budget.spend(1, place);
            assign(tuple, fixed.known(), slot);
            return action.getAsBoolean();
        });
    }

    private void assign(Value[] tuple, long known, int slot) {
        int next = slot;
        for (int k = 0; k < tuple.length; k++) {
            if ((known >>> k & 1) == 0) {
                values[next++] = tuple[k];
            }
        }
    }

    private MemberSet.Slice slice(Indexing.Axis axis) {
        return with(MemberSet.Slice.ALL, axis.known(), axis);
    }

    private MemberSet.Slice with(MemberSet.Slice slice, Map<Integer, Expr> parts, Indexing.Axis axis) {
        if (parts.isEmpty()) {
            return slice;
        }
        long[] key = Arrays.copyOf(slice.key(), axis.dimension());
        long known = slice.known();
        for (Map.Entry<Integer, Expr> part : parts.entrySet()) {
            key[part.getKey()] = evaluator.code(part.getValue(), "A part of a tuple");
            known |= 1L << part.getKey();
        }
        return new MemberSet.Slice(key, known);
    }

    private boolean meetsCondition(Indexing indexing) {
        Expr condition = indexing.condition();
        return condition == null || evaluator.constant(condition, "The condition of an indexing") != 0;
    }

    /** How many combinations the axes have before any condition; past the limit on steps, at least how many. */
    double combinations(Indexing indexing) {
        return combinations(indexing, 0, indexing.firstSlot());
    }

    /** Never walks the last axis, so it is quick even where the answer is huge. */
    private double combinations(Indexing indexing, int next, int slot) {
        if (next == indexing.axes().size()) {
            return 1;
        }
        Indexing.Axis axis = indexing.axes().get(next);
        if (indexing.rectangular() || next + 1 == indexing.axes().size()) {
            double count =
                    evaluator.sets().of(axis.set(), axis.dimension()).count(with(slice(axis), axis.pinned(), axis), 0);
            return count == 0 ? 0 : count * combinations(indexing, next + 1, slot + axis.width());
        }
        double[] count = {0};
        along(axis, slot, indexing.place(), () -> {
            count[0] += combinations(indexing, next + 1, slot + axis.width());
            return count[0] <= SizeBudget.STEP_LIMIT;
        });
        return count[0];
    }

    /** Sets the indices to one combination, and answers whether the indexing has it. Nothing is walked. */
    boolean bind(Indexing indexing, long[] key) {
        return rejected(indexing, key) < 0;
    }

    /** The first axis that does not have the combination, their number if the condition fails, and otherwise -1. */
    int rejected(Indexing indexing, long[] key) {
        int used = 0;
        for (int next = 0; next < indexing.axes().size(); next++) {
            Indexing.Axis axis = indexing.axes().get(next);
            MemberSet.Slice slice = slice(axis);
            int slot = indexing.firstSlot() + used;
            long[] whole = new long[axis.dimension()];
            for (int k = 0; k < whole.length; k++) {
                whole[k] = slice.known(k, 1) == 0 ? key[used++] : slice.key()[k];
            }
            Value[] tuple = new Value[whole.length];
            if (axis.set() instanceof Expr.Reference || axis.set() instanceof Expr.Items) {
                if (evaluator
                        .sets()
                        .of(axis.set(), whole.length)
                        .walk(MemberSet.Slice.only(whole), 0, tuple, () -> false)) {
                    return next;
                }
            } else if (evaluator.sets().contains(axis.set(), whole)) {
                Arrays.setAll(tuple, k -> members.member(whole[k]));
            } else {
                return next;
            }
            assign(tuple, slice.known(), slot);
        }
        return meetsCondition(indexing) ? -1 : indexing.axes().size();
    }
}
