package dev.saddleback.formats.internal.language;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Indexing;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Spelling;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Finds the entries of families. One that is defined by {@code :=} or a default is computed when it is first used. */
final class Entries {
    /** How many entries may wait for each other on Java's stack. */
    private static final int DEEPEST = 16;

    /** From this depth on, entries that find no room on the stack wait in a list. */
    private static final int LISTED_FROM = DEEPEST / 2;

    private record Wanted(Family family, List<Long> key, Place place) {
        static Wanted of(Family family, long[] key, Place place) {
            return new Wanted(family, Arrays.stream(key).boxed().toList(), place);
        }

        long[] codes() {
            return key.stream().mapToLong(Long::longValue).toArray();
        }
    }

    /** Unwinds the stack, so that an entry deep in a recursion is computed first. */
    private static final class Postponed extends RuntimeException {
        private static final long serialVersionUID = 1;

        /** The entries that were being computed, from the deepest. */
        private final transient List<Wanted> chain = new ArrayList<>();

        Postponed() {
            super(null, null, false, false);
        }
    }

    private final Evaluator evaluator;
    private final MemberCodes members;
    private final SizeBudget budget;
    private final DataChecks checks;
    private final Map<List<Object>, Value> leadingIndices = new HashMap<>();
    private int depth;

    Entries(Evaluator evaluator, MemberCodes members, SizeBudget budget, DataChecks checks) {
        this.evaluator = evaluator;
        this.members = members;
        this.budget = budget;
        this.checks = checks;
    }

    Value get(Family family, long[] key, Place use) {
        int position = family.find(key);
        if (position >= 0) {
            return family.value(position);
        }
        if (depth == DEEPEST) {
            throw new Postponed();
        }
        return depth == LISTED_FROM ? settle(Wanted.of(family, key, use)) : compute(family, key, use);
    }

    private Value settle(Wanted first) {
        Deque<Wanted> waiting = new ArrayDeque<>(List.of(first));
        Set<Wanted> seen = new HashSet<>(waiting);
        while (true) {
            Wanted next = waiting.element();
            try {
                Value value = compute(next.family(), next.codes(), next.place());
                seen.remove(waiting.pop());
                if (waiting.isEmpty()) {
                    return value;
                }
            } catch (Postponed postponed) {
                for (int k = postponed.chain.size() - 2; k >= 0; k--) {
                    Wanted deeper = postponed.chain.get(k);
                    if (!seen.add(deeper)) {
                        throw deeper.place()
                                .error(
                                        members.label(deeper.family().name(), deeper.codes())
                                                + " has no value at this point, because it depends on itself. Give the recursion a start, with if.");
                    }
                    waiting.push(deeper);
                }
            }
        }
    }

    private Value compute(Family family, long[] key, Place use) {
        depth++;
        try {
            return evaluator.indices().apart(() -> {
                Expr expr = family.onDemand();
                boolean exists = evaluator.indices().bind(family.indexing(), key);
                if (!exists || expr == null) {
                    throw missing(family, key, exists, use);
                }
                budget.addEntry(family.name(), use);
                shareLeadingIndices(family, key);
                return define(family, key, expr);
            });
        } catch (Postponed postponed) {
            postponed.chain.add(Wanted.of(family, key, use));
            throw postponed;
        } finally {
            depth--;
        }
    }

    /** As in a walk, entries share the formulas of their leading indices. Checkpoints' fingerprints see that sharing. */
    private void shareLeadingIndices(Family family, long[] key) {
        if (family.declaration() instanceof Statement.Parameter parameter
                && parameter.origin() == Statement.Origin.ASSIGNED) {
            List<Object> prefix = new ArrayList<>(List.of(family));
            for (int slot = 0; slot < key.length - 1; slot++) {
                prefix.add(key[slot]);
                if (evaluator.indices().get(slot) instanceof Value.Data index) {
                    evaluator.indices().set(slot, leadingIndices.computeIfAbsent(List.copyOf(prefix), unused -> index));
                }
            }
        }
    }

    /** Computes, checks and stores the entry of a set or a param that the indices stand at. */
    Value define(Family family, long[] key, Expr expr) {
        Value value = family.declaration() instanceof Statement.SetOf set
                ? evaluator.sets().of(expr, set.dimension())
                : parameter(family, key, expr);
        checks.entry(family, key, value, expr::place);
        family.put(key, value);
        return value;
    }

    /** The value of an expression as that of a param. From outside the model, text such as n/a can only be a mistake. */
    Value parameter(Family family, long[] key, Expr expr) {
        Value value = evaluator.value(expr);
        Statement.Parameter declared = (Statement.Parameter) family.declaration();
        boolean stray = value instanceof Value.Text
                && declared.rules().type() != Statement.Type.SYMBOLIC
                && !expr.place()
                        .source()
                        .name()
                        .equals(declared.place().source().name());
        return value instanceof Polynomial || stray
                ? new Value.Data(
                        evaluator.algebra().data(value, "The param " + members.label(family.name(), key), expr.place()))
                : value;
    }

    private InvalidInputException missing(Family family, long[] key, boolean exists, Place use) {
        String label = members.label(family.name(), key);
        Statement declaration = family.declaration();
        if (!exists) {
            return use.error(label + " does not exist. " + whyOutside(family, key));
        }
        if (declaration instanceof Statement.SetOf set && set.origin() == Statement.Origin.DATA) {
            return declaration
                    .place()
                    .error("The set " + label
                            + " has no members. List them here, or in a file given with Model.withData.");
        }
        if (declaration instanceof Statement.Parameter parameter && parameter.origin() == Statement.Origin.DATA) {
            return declaration
                    .place()
                    .error(
                            label + " has no value, and line " + use.line()
                                    + " needs it. Give it one here, or a default, or one with Model.withData or Model.withParameter.");
        }
        return use.error(label + " has no value at this point. An entry can only use those that come before it.");
    }

    /** The cause and the remedy, for subscripts that a declaration does not have. */
    String whyOutside(Family family, long[] key) {
        Indexing indexing = family.indexing();
        int rejected = evaluator.indices().rejected(indexing, key);
        String remedy = " Correct the subscript, narrow the indexing, or widen the declaration.";
        if (rejected < 0 || rejected == indexing.axes().size()) {
            return "It fails the condition in the declaration of " + family.name() + "." + remedy;
        }
        int from = 0;
        for (Indexing.Axis earlier : indexing.axes().subList(0, rejected)) {
            from += earlier.width();
        }
        Indexing.Axis axis = indexing.axes().get(rejected);
        long[] part = Arrays.copyOfRange(key, from, from + axis.width());
        String cause = members.tuple(part) + " is not in "
                + (axis.set() instanceof Expr.Reference named ? named.name() : "its set");
        if (axis.dimension() > 1) {
            return cause + "." + remedy;
        }
        MemberSet set = evaluator.sets().of(axis.set(), 1);
        if (set instanceof MemberSet.Range range && range.length() > 0) {
            return cause + ", which runs from " + MemberCodes.label(range.member(0)) + " to "
                    + MemberCodes.label(range.member(range.length() - 1)) + "." + remedy;
        }
        Map<String, Long> known = new LinkedHashMap<>();
        Value[] member = new Value[1];
        set.walk(
                MemberSet.Slice.ALL,
                0,
                member,
                () -> known.put(MemberCodes.label(member[0]), MemberCodes.code(member[0])) == null);
        cause += known.isEmpty() ? ", which is empty." : ", which has " + Words.list(known.keySet()) + ".";
        Optional<String> near = MemberCodes.isName(part[0])
                ? Spelling.nearest(members.label(part[0]), known.keySet())
                : Optional.empty();
        if (near.isEmpty()) {
            return cause + remedy;
        }
        long[] meant = key.clone();
        meant[from] = Objects.requireNonNull(known.get(near.get()));
        return cause + " Did you mean " + members.label(family.name(), meant) + "?";
    }
}
