package dev.saddleback.formats.internal.syntax;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The names that an expression may use: the declarations so far, and the indices around it. */
final class Scope {
    /** The indices in scope, by slot. One without a name has an empty one. */
    private final List<String> dummies = new ArrayList<>();

    /** By slot, the set that the index runs over. */
    private final List<Expr> domains = new ArrayList<>();

    private final Map<String, Place> declared = new LinkedHashMap<>();
    private final Map<String, Place> constraints = new HashMap<>();
    private final Map<String, Integer> setDimensions = new HashMap<>();
    private final Set<String> variables = new HashSet<>();

    /** By slot, the count of references at the index's latest use. */
    private final long[] lastUse = new long[Parsing.NESTING_LIMIT];

    private long references;
    private long lastVariableUse;

    void declare(String name, Place place) {
        claim(name, place, declared);
    }

    void declareVariable(String name, Place place) {
        declare(name, place);
        variables.add(name);
    }

    /** Constraints and objectives have names of their own. */
    void declareRow(String name, Place place) {
        claim(name, place, constraints);
    }

    void setDimension(String name, int dimension) {
        setDimensions.put(name, dimension);
    }

    int depth() {
        return dummies.size();
    }

    List<String> indicesFrom(int slot) {
        return List.copyOf(dummies.subList(slot, depth()));
    }

    void push(String name, Expr domain, int firstOfBraces, Place place) {
        if (!name.isEmpty() && dummies.lastIndexOf(name) >= firstOfBraces) {
            throw place.error("The index " + name + " is used twice in these braces. Rename one.");
        }
        if (depth() == Parsing.NESTING_LIMIT) {
            throw place.error("This index is past the limit of " + Parsing.NESTING_LIMIT + " at a time.");
        }
        lastUse[depth()] = 0;
        dummies.add(name);
        domains.add(domain);
    }

    void leave(int firstSlot) {
        dummies.subList(firstSlot, dummies.size()).clear();
        domains.subList(firstSlot, domains.size()).clear();
    }

    boolean knows(String name) {
        return dummies.contains(name) || declared.containsKey(name);
    }

    /** The set that an index runs over. */
    Expr domain(Expr.Dummy dummy) {
        return domains.get(dummy.slot());
    }

    /** A moment in the reading, for {@link #usedIndexSince} and {@link #usedVariableSince}. */
    long mark() {
        return references;
    }

    boolean usedIndexSince(long mark, int fromSlot) {
        for (int slot = fromSlot; slot < depth(); slot++) {
            if (lastUse[slot] > mark) {
                return true;
            }
        }
        return false;
    }

    boolean usedVariableSince(long mark) {
        return lastVariableUse > mark;
    }

    /** The length of the tuples of an expression that is a set; 0 for any other. */
    int dimension(Expr expr) {
        if (expr instanceof Expr.Reference reference) {
            return setDimensions.getOrDefault(reference.name(), 0);
        } else if (expr instanceof Expr.Items listed) {
            return listed.items().isEmpty()
                    ? 1
                    : Expr.parts(listed.items().get(0)).size();
        } else if (expr instanceof Expr.SetOf set) {
            return set.member() == null
                    ? set.indexing().width()
                    : Expr.parts(set.member()).size();
        } else if (expr instanceof Expr.Invariant invariant) {
            return dimension(invariant.set());
        } else if (expr instanceof Expr.Choice choice) {
            // An empty set fits every dimension, and counts as 1.
            return Math.max(dimension(choice.yes()), dimension(choice.no()));
        } else if (expr instanceof Expr.SetOperation operation) {
            int dimension = dimension(operation.first());
            for (Expr.Link link : operation.links()) {
                int other = dimension(link.operand());
                dimension = link.operator() == Expr.Operator.CROSS ? dimension + other : Math.max(dimension, other);
            }
            return Math.max(1, dimension);
        }
        return expr instanceof Expr.Range ? 1 : 0;
    }

    Expr reference(String name, Supplier<List<Expr>> subscripts, boolean subscripted, Place place) {
        references++;
        int slot = dummies.lastIndexOf(name);
        if (slot >= 0) {
            if (subscripted) {
                throw place.error(name + " is an index here, so it takes no subscript. Rename the index.");
            }
            lastUse[slot] = references;
            return new Expr.Dummy(place, name, slot);
        }
        if (declared.containsKey(name)) {
            lastVariableUse = variables.contains(name) ? references : lastVariableUse;
            return new Expr.Reference(place, name, subscripts.get());
        }
        if (name.equals("Infinity") && !subscripted) {
            return new Expr.Literal(place, Double.POSITIVE_INFINITY);
        }
        if (constraints.containsKey(name)) {
            throw place.error(
                    name
                            + " is a constraint or an objective, so it has no value here. Name the expression instead: var total = ...;");
        }
        throw place.error(name + " is not declared." + remedy(name));
    }

    private String remedy(String name) {
        if (name.length() <= 2) {
            // Any two short names are near each other, so only the letter case makes a fair guess.
            for (String known : declared.keySet()) {
                if (known.equalsIgnoreCase(name)) {
                    return " Did you mean " + known + "?";
                }
            }
            return " Declare it before this use. If it is an index, mind that sum covers only one product:"
                    + " write sum{...} (a + b).";
        }
        List<String> known = new ArrayList<>(declared.keySet());
        known.addAll(dummies);
        known.add("Infinity");
        String suggestion = Spelling.suggest(name, known);
        return suggestion.isEmpty() ? " Declare it before this use, or quote it if it is a set's member." : suggestion;
    }

    private static void claim(String name, Place place, Map<String, Place> names) {
        for (int k = 0; k < name.length(); k = name.offsetByCodePoints(k, 1)) {
            int c = name.codePointAt(k);
            if (!Character.isUnicodeIdentifierPart(c) && Character.getType(c) != Character.OTHER_NUMBER) {
                throw place.error("The name " + name + " holds " + Character.toString(c) + ", which is not a letter, a"
                        + " digit or _. If it should be one, save the file as UTF-8.");
            }
        }
        Place earlier = names.putIfAbsent(name, place);
        if (earlier != null) {
            throw place.error(name + " is already declared on line " + earlier.line() + ". Choose another name.");
        }
    }
}
