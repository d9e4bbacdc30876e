package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.Compiled;
import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Player;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the names declared so far stand for. */
final class Symbols {
    /**
     * The entries of one parameter, random value or variable, by their full names such as {@code x[1,2]}.
     *
     * @param data of a parameter or random value
     * @param variables the number of each variable
     */
    record Family(int arity, Map<String, Value> data, Map<String, Integer> variables) {
        Set<String> names() {
            return variables.isEmpty() ? data.keySet() : variables.keySet();
        }
    }

    /** A variable, at its position in its stage. */
    record Slot(String name, Player player, int stage, int column) {}

    private final Map<String, List<Value>> sets = new HashMap<>();
    private final Map<String, Family> families = new HashMap<>();
    private final List<Slot> variables = new ArrayList<>();
    private final List<Compiled.Column> columns = new ArrayList<>();

    void addSet(String name, List<Value> members) {
        sets.put(name, members);
    }

    Family addFamily(String name, int arity) {
        Family family = new Family(arity, new LinkedHashMap<>(), new LinkedHashMap<>());
        families.put(name, family);
        return family;
    }

    void addVariable(Family family, String key, Slot slot) {
        family.variables().put(key, variables.size());
        variables.add(slot);
    }

    /** Gives the new random value's column. */
    int addColumn(String name, Place place, int infinity) {
        columns.add(new Compiled.Column(name, place, infinity));
        return columns.size() - 1;
    }

    List<Compiled.Column> columns() {
        return columns;
    }

    Slot variable(int number) {
        return variables.get(number);
    }

    List<Value> set(Expr.Reference reference) {
        List<Value> members = sets.get(reference.name());
        if (members == null || !reference.subscripts().isEmpty()) {
            String name = reference.name();
            throw reference.place().error(name + " is not a set. For a range, write 1.." + name + ".");
        }
        return members;
    }

    Family family(Expr.Reference reference) {
        Family family = families.get(reference.name());
        if (family == null) {
            throw reference
                    .place()
                    .error(reference.name() + " is a set, so it has no value. Use it in braces, as in sum{i in "
                            + reference.name() + "}.");
        }
        return family;
    }

    /** The name of a random value that the formula depends on. */
    String randomIn(Formula formula) {
        String name = "a random value";
        for (Formula node : Formula.inOrder(List.of(formula))) {
            if (node.op() == Op.RANDOM) {
                name = columns.get(node.index()).name();
            }
        }
        return name;
    }

    /** The name of a variable in a polynomial that has one. */
    String variableIn(Polynomial polynomial) {
        return polynomial.terms().isEmpty()
                ? variableIn(polynomial.functions().get(0).argument())
                : variable(polynomial.terms().get(0).right()).name();
    }

    /** Such as {@code x[1,wheat]}. Members are constants or names. */
    static String label(String name, List<Value> members) {
        if (members.isEmpty()) {
            return name;
        }
        StringBuilder label = new StringBuilder(name);
        char before = '[';
        for (Value member : members) {
            label.append(before).append(label(member));
            before = ',';
        }
        return label.append(']').toString();
    }

    /** A label that no other entry has, since it quotes the members that hold a comma. */
    static String key(String name, List<Value> members) {
        List<Value> quoted = new ArrayList<>();
        for (Value member : members) {
            quoted.add(
                    members.size() > 1
                                    && member instanceof Value.Text text
                                    && text.text().contains(",")
                            ? new Value.Text("'" + text.text() + "'")
                            : member);
        }
        return label(name, quoted);
    }

    static String label(Value member) {
        return member instanceof Value.Text text
                ? text.text()
                : Words.number(((Value.Data) member).formula().value());
    }
}
