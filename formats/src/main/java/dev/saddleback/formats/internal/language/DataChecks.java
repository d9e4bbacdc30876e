package dev.saddleback.formats.internal.language;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.Requirement;
import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Indexing;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Holds data to the rules of its declaration and to check statements. What is random is left to the scenarios. */
final class DataChecks {
    private static final Map<Expr.Operator, String> SIGNS = Map.of(
            Expr.Operator.LESS,
            "<",
            Expr.Operator.AT_MOST,
            "<=",
            Expr.Operator.EQUAL,
            "=",
            Expr.Operator.UNEQUAL,
            "!=",
            Expr.Operator.AT_LEAST,
            ">=",
            Expr.Operator.GREATER,
            ">");

    private final Evaluator evaluator;
    private final Symbols symbols;
    private final MemberCodes members;

    DataChecks(Evaluator evaluator, Symbols symbols) {
        this.evaluator = evaluator;
        this.symbols = symbols;
        this.members = symbols.members();
    }

    /** Whether the check of an entry may need the indices to stand at it. */
    static boolean usesIndices(Statement.Rules rules) {
        return !rules.supersets().isEmpty()
                || rules.relations().stream().anyMatch(link -> !(link.operand() instanceof Expr.Literal));
    }

    /** @param origin where the value was written */
    void entry(Family family, long[] key, Value value, Supplier<Place> origin) {
        if (family.declaration() instanceof Statement.SetOf set) {
            for (Expr superset : set.supersets()) {
                Optional<long[]> stranger = evaluator.sets().outside((MemberSet) value, superset);
                if (stranger.isPresent()) {
                    throw notWithin(family, key, stranger.get(), superset, origin.get());
                }
            }
        } else if (family.declaration() instanceof Statement.Parameter parameter) {
            rules(parameter.rules(), family, key, value, origin);
        } else if (family.declaration() instanceof Statement.RandomValue random) {
            rules(random.rules(), family, key, value, origin);
        }
    }

    InvalidInputException notWithin(Family family, long[] key, long[] member, Expr superset, Place place) {
        return place.error(members.label(family.name(), key) + " has the member " + members.tuple(member)
                + ", which is not within " + describe(superset) + ", as "
                + superset.place().label() + " demands. Correct the member, or add it there.");
    }

    private static String describe(Expr set) {
        if (set instanceof Expr.Invariant invariant) {
            return describe(invariant.set());
        }
        if (set instanceof Expr.SetOperation operation) {
            StringBuilder text = new StringBuilder(describe(operation.first()));
            for (Expr.Link link : operation.links()) {
                text.append(' ')
                        .append(link.operator().name().toLowerCase(Locale.ROOT))
                        .append(' ')
                        .append(describe(link.operand()));
            }
            return text.toString();
        }
        return set instanceof Expr.Reference named ? named.name() : "its set";
    }

    private void rules(Statement.Rules rules, Family family, long[] key, Value value, Supplier<Place> origin) {
        Algebra algebra = evaluator.algebra();
        Place declared = family.declaration().place();
        if (rules.type() == Statement.Type.INTEGER || rules.type() == Statement.Type.BINARY) {
            Formula number = algebra.data(value, "A whole param", declared);
            boolean binary = rules.type() == Statement.Type.BINARY;
            Formula holds = Formula.apply(
                    Op.EQUAL,
                    number,
                    binary ? Formula.apply(Op.LESS, Formula.ZERO, number) : Formula.apply(Op.FLOOR, number));
            require(holds, family, key, value, () -> binary ? "0 or 1" : "a whole number", origin);
        }
        for (Expr.Link link : rules.relations()) {
            Value limit = evaluator.value(link.operand());
            require(
                    algebra.compare(link.operator(), value, limit, link.place()),
                    family,
                    key,
                    value,
                    () -> SIGNS.get(link.operator()) + " " + shown(limit),
                    origin);
        }
        for (Expr superset : rules.supersets()) {
            require(isIn(value, superset), family, key, value, () -> "in " + describe(superset), origin);
        }
    }

    private Formula isIn(Value value, Expr set) {
        if (!(value instanceof Value.Data data) || data.formula().isConstant()) {
            return evaluator.sets().contains(set, new long[] {MemberCodes.code(value)}) ? Formula.ONE : Formula.ZERO;
        }
        Formula[] matches = {Formula.ZERO};
        Value[] member = new Value[1];
        evaluator.sets().of(set, 1).walk(MemberSet.Slice.ALL, 0, member, () -> {
            matches[0] =
                    matches[0].plus(evaluator.algebra().compare(Expr.Operator.EQUAL, value, member[0], set.place()));
            return true;
        });
        return matches[0];
    }

    private void require(
            Formula holds, Family family, long[] key, Value value, Supplier<String> rule, Supplier<Place> origin) {
        if (!holds.is(1)) {
            String demand = "its declaration at " + family.declaration().place().label() + " demands that it be "
                    + rule.get() + ". Correct the value, or relax the declaration.";
            require(holds, members.label(family.name(), key), value, demand, origin.get());
        }
    }

    private void require(Formula holds, String subject, Value value, String demand, Place place) {
        if (holds.is(0)) {
            throw place.error(subject + " is " + shown(value) + ", but " + demand);
        }
        if (!holds.isConstant()) {
            symbols.require(new Requirement(
                    holds, subject, evaluator.algebra().data(value, "A checked value", place), demand, place));
        }
    }

    void statement(Statement.Check check) {
        Indexing indexing = check.indexing();
        evaluator.indices().forEach(indexing, () -> {
            Formula holds = evaluator.data(check.condition(), "A check");
            if (holds.isConstant() && !holds.is(0)) {
                return;
            }
            String name = members.label("check", evaluator.indices().key(indexing));
            String remedy = ". Correct the data, or the check.";
            if (check.condition() instanceof Expr.Comparison comparison
                    && comparison.links().size() == 1) {
                Expr.Link link = comparison.links().get(0);
                require(
                        holds,
                        "The left side of " + name,
                        evaluator.value(comparison.first()),
                        "it must be " + SIGNS.get(link.operator()) + " " + shown(evaluator.value(link.operand()))
                                + remedy,
                        check.place());
            } else {
                require(
                        holds,
                        "The condition of " + name,
                        new Value.Data(holds),
                        "it must hold" + remedy,
                        check.place());
            }
        });
    }

    private static String shown(Value value) {
        return value instanceof Value.Text
                        || (value instanceof Value.Data data && data.formula().isConstant())
                ? MemberCodes.label(value)
                : "its limit in that scenario";
    }
}
