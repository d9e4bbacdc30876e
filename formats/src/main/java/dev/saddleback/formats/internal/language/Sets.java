package dev.saddleback.formats.internal.language;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.syntax.Parsing;
import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Gives set expressions their members, and answers the functions of sets. */
final class Sets {
    static final List<String> FUNCTIONS =
            List.of("card", "first", "last", "ord", "next", "prev", "nextw", "prevw", "member");

    private static final double LARGEST_MEMBER = 1e15;

    /** 0.3 / 0.1 falls just short of 3, and still means it. */
    private static final double RANGE_SLACK = 1e-9;

    private final Evaluator evaluator;
    private final Symbols symbols;
    private final SizeBudget budget;
    private final IdentityHashMap<Expr, MemberSet> invariants = new IdentityHashMap<>();

    Sets(Evaluator evaluator, Symbols symbols, SizeBudget budget) {
        this.evaluator = evaluator;
        this.symbols = symbols;
        this.budget = budget;
    }

    /** A set whose tuples must have so many parts. */
    MemberSet of(Expr expr, int dimension) {
        MemberSet set = of(expr);
        if (set.dimension() == dimension) {
            return set;
        }
        if (set.size() > 0) {
            throw mismatch(expr.place(), set.dimension(), dimension);
        }
        return new ListedSet(dimension);
    }

    MemberSet of(Expr expr) {
        budget.spend(1, expr.place());
        if (expr instanceof Expr.Reference reference) {
            if (!symbols.family(reference).isSet()) {
                throw reference
                        .place()
                        .error(reference.name() + " is not a set. For a range, write 1.." + reference.name() + ".");
            }
            return (MemberSet) evaluator.entry(reference);
        } else if (expr instanceof Expr.Range range) {
            return range(range);
        } else if (expr instanceof Expr.Items listed) {
            return listed(listed.items());
        } else if (expr instanceof Expr.Invariant invariant) {
            MemberSet set = invariants.get(invariant);
            if (set == null) {
                set = of(invariant.set());
                invariants.put(invariant, set);
            }
            return set;
        } else if (expr instanceof Expr.SetOf built) {
            return build(built);
        } else if (expr instanceof Expr.Choice choice) {
            return of(branch(choice));
        } else if (expr instanceof Expr.SetOperation operation) {
            MemberSet result = of(operation.first());
            for (Expr.Link link : operation.links()) {
                result = apply(result, link);
            }
            return result;
        }
        throw expr.place().error("A set is needed here: its name, a range such as 1..4, or a list such as {2, 5}.");
    }

    /** Tests one tuple, without building the set where that can be avoided. */
    boolean contains(Expr expr, long[] key) {
        if (expr instanceof Expr.Invariant invariant
                && isTestable(invariant.set())
                && !invariants.containsKey(invariant)) {
            return contains(invariant.set(), key);
        } else if (expr instanceof Expr.SetOf built
                && isTestable(built)
                && built.indexing().width() == key.length) {
            return evaluator.indices().bind(built.indexing(), key);
        } else if (expr instanceof Expr.SetOperation operation && isTestable(operation)) {
            boolean in = contains(operation.first(), key);
            for (Expr.Link link : operation.links()) {
                in = switch (link.operator()) {
                    case UNION -> in || contains(link.operand(), key);
                    case INTER -> in && contains(link.operand(), key);
                    case DIFF -> in && !contains(link.operand(), key);
                    default -> in != contains(link.operand(), key);
                };
            }
            return in;
        }
        return of(expr, key.length).contains(key);
    }

    private static boolean isTestable(Expr expr) {
        return (expr instanceof Expr.SetOf built && built.member() == null)
                || (expr instanceof Expr.SetOperation operation
                        && operation.links().get(0).operator() != Expr.Operator.CROSS);
    }

    /** The first tuple of a set that is not in another, if any. */
    Optional<long[]> outside(MemberSet set, Expr superset) {
        Value[] tuple = new Value[set.dimension()];
        boolean within = set.walk(
                MemberSet.Slice.ALL, 0, tuple, () -> contains(superset, MemberCodes.codes(tuple, 0, tuple.length)));
        return within ? Optional.empty() : Optional.of(MemberCodes.codes(tuple, 0, tuple.length));
    }

    private Expr branch(Expr.Choice choice) {
        return evaluator.constant(choice.condition(), "The condition of a set") != 0 ? choice.yes() : choice.no();
    }

    private MemberSet range(Expr.Range range) {
        double first = evaluator.constant(range.first(), "The start of a range");
        double last = evaluator.constant(range.last(), "The end of a range");
        double step = range.step() == null ? 1 : evaluator.constant(range.step(), "The step of a range");
        if (Math.abs(first) > LARGEST_MEMBER) {
            throw range.place()
                    .error("A range starts at a number of at most 15 digits, not " + Words.number(first) + ".");
        }
        if (step == 0 || Double.isInfinite(step)) {
            throw range.place()
                    .error("The step of this range is " + Words.number(step) + ". It must be finite, and not 0.");
        }
        double size = Math.max(0, Math.floor((last - first) / step + RANGE_SLACK) + 1);
        if (size > SizeBudget.STEP_LIMIT) {
            throw range.place()
                    .error("This range has " + Words.count(size) + " members, past the limit of "
                            + Words.count(SizeBudget.STEP_LIMIT) + ". Use a smaller one.");
        }
        return new MemberSet.Range(first, step, (int) size);
    }

    private MemberSet listed(List<Expr> items) {
        ListedSet set = new ListedSet(items.isEmpty() ? 1 : parts(items.get(0)).size());
        for (Expr item : items) {
            Value[] tuple = tuple(item);
            if (tuple.length != set.dimension()) {
                throw mismatch(item.place(), tuple.length, set.dimension());
            }
            if (!set.add(tuple, 0)) {
                throw item.place()
                        .error(symbols.members().tuple(MemberCodes.codes(tuple, 0, tuple.length))
                                + " is in this set twice. Remove one.");
            }
        }
        return set;
    }

    /** Data gives a tuple as a list. */
    private static List<Expr> parts(Expr member) {
        return member instanceof Expr.Items list && !list.items().isEmpty() ? list.items() : Expr.parts(member);
    }

    private Value[] tuple(Expr member) {
        List<Expr> parts = parts(member);
        if (parts.size() > Parsing.DIMENSION_LIMIT) {
            throw tooWide(member.place());
        }
        Value[] tuple = new Value[parts.size()];
        for (int k = 0; k < tuple.length; k++) {
            tuple[k] = evaluator.member(parts.get(k), "A set's member");
        }
        return tuple;
    }

    private MemberSet build(Expr.SetOf built) {
        Expr member = built.member();
        Indices indices = evaluator.indices();
        ListedSet set = new ListedSet(
                member == null ? built.indexing().width() : parts(member).size());
        if (set.dimension() > Parsing.DIMENSION_LIMIT) {
            throw tooWide(built.place());
        }
        indices.forEach(built.indexing(), () -> {
            if (member == null) {
                indices.addTo(set, built.indexing());
            } else {
                set.add(tuple(member), 0);
            }
        });
        return set;
    }

    private MemberSet apply(MemberSet left, Expr.Link link) {
        Expr.Operator operator = link.operator();
        if (operator == Expr.Operator.CROSS) {
            MemberSet product = new MemberSet.Cross(left, of(link.operand()));
            if (product.dimension() > Parsing.DIMENSION_LIMIT) {
                throw tooWide(link.place());
            }
            return product;
        }
        boolean adds = operator == Expr.Operator.UNION || operator == Expr.Operator.SYMDIFF;
        if (left.size() == 0) {
            return adds ? of(link.operand()) : left;
        }
        MemberSet right = of(link.operand(), left.dimension());
        ListedSet result = new ListedSet(left.dimension());
        copy(
                left,
                result,
                key -> operator == Expr.Operator.UNION || right.contains(key) == (operator == Expr.Operator.INTER),
                link.place());
        if (adds) {
            copy(right, result, key -> !left.contains(key), link.place());
        }
        return result;
    }

    private void copy(MemberSet from, ListedSet to, Predicate<long[]> kept, Place place) {
        budget.expectSteps(from.size(), place);
        Value[] tuple = new Value[from.dimension()];
        from.walk(MemberSet.Slice.ALL, 0, tuple, () -> {
            budget.spend(1, place);
            if (kept.test(MemberCodes.codes(tuple, 0, tuple.length))) {
                to.add(tuple, 0);
            }
            return true;
        });
    }

    /** One of {@link #FUNCTIONS}. Every set keeps the order in which it was given. */
    Value call(Expr.Call call) {
        String name = call.function();
        List<Expr> arguments = call.arguments();
        boolean ofSetAlone = name.equals("card") || name.equals("first") || name.equals("last");
        boolean steps = name.startsWith("next") || name.startsWith("prev");
        int least = ofSetAlone ? 1 : 2;
        if (arguments.size() < least || arguments.size() > (steps ? 3 : least)) {
            throw call.place()
                    .error(name + " is written " + name
                            + (ofSetAlone
                                    ? "(S)."
                                    : name.equals("member")
                                            ? "(position, S)."
                                            : "(member, S). The set may be left out after an index."));
        }
        Expr expr = arguments.get(least - 1);
        if (name.equals("card")) {
            return Value.Data.of(of(expr).size());
        }
        // The set of an index was written before that index, and may use its slot.
        MemberSet set = expr instanceof Expr.Reference
                ? of(expr, 1)
                : evaluator.indices().apart(() -> of(expr, 1));
        if (ofSetAlone || name.equals("member")) {
            return at(
                    set,
                    ofSetAlone
                            ? name.equals("first") ? 0 : set.size() - 1
                            : evaluator.constant(arguments.get(0), "A position") - 1,
                    call);
        }
        long code = evaluator.code(arguments.get(0), "A set's member");
        int position = set instanceof ListedSet listed
                ? listed.position(new long[] {code})
                : ((MemberSet.Range) set).position(code);
        if (position < 0) {
            throw call.place()
                    .error(symbols.members().label(code) + " is not in the set of this " + name
                            + ". Test it first with in.");
        }
        if (!steps) {
            return Value.Data.of(position + 1);
        }
        double target = position
                + (name.startsWith("next") ? 1 : -1)
                        * (arguments.size() == 3 ? evaluator.constant(arguments.get(2), "A step") : 1);
        boolean wraps = name.endsWith("w")
                || (expr instanceof Expr.Reference named
                        && symbols.family(named).declaration() instanceof Statement.SetOf declared
                        && declared.circular());
        return at(set, wraps ? target - set.size() * Math.floor(target / set.size()) : target, call);
    }

    private static Value at(MemberSet set, double position, Expr.Call call) {
        if (!(position >= 0 && position < set.size() && position == Math.rint(position))) {
            throw call.place()
                    .error(call.function() + " asks for member " + Words.number(position + 1) + " of a set that has "
                            + Words.count(set.size())
                            + ". Guard it, as in {t in T: t != first(T)}, or declare the set circular.");
        }
        return set instanceof ListedSet listed
                ? listed.member((int) position)
                : ((MemberSet.Range) set).member((int) position);
    }

    private static InvalidInputException mismatch(Place place, int found, int needed) {
        return place.error("The members here have " + Words.count(found, "part") + ", where " + needed
                + (needed == 1 ? " is" : " are") + " needed. Check the set's dimen, and write a tuple as (i, j).");
    }

    private static InvalidInputException tooWide(Place place) {
        return place.error("These tuples are past the limit of " + Parsing.DIMENSION_LIMIT + " parts.");
    }
}
