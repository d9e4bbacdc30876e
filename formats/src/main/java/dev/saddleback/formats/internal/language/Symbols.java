package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.Compiled;
import dev.saddleback.formats.internal.Requirement;
import dev.saddleback.formats.internal.syntax.Expr;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Player;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What the names declared so far stand for. */
final class Symbols {
    /** A variable, at its position in its stage. */
    record Slot(String name, Player player, int stage, int column) {}

    private final MemberCodes members = new MemberCodes();
    private final List<Requirement> requirements = new ArrayList<>();
    private final Map<String, Family> families = new HashMap<>();
    private final List<Slot> variables = new ArrayList<>();
    private final List<Compiled.Column> columns = new ArrayList<>();

    MemberCodes members() {
        return members;
    }

    Family add(Family family) {
        families.put(family.name(), family);
        return family;
    }

    /** Gives the new variable's number. */
    int addVariable(Slot slot) {
        variables.add(slot);
        return variables.size() - 1;
    }

    /** Gives the new random value's column. */
    int addColumn(Compiled.Column column) {
        columns.add(column);
        return columns.size() - 1;
    }

    void require(Requirement requirement) {
        requirements.add(requirement);
    }

    List<Requirement> requirements() {
        return requirements;
    }

    List<Compiled.Column> columns() {
        return columns;
    }

    Slot variable(int number) {
        return variables.get(number);
    }

    Family family(Expr.Reference reference) {
        return Objects.requireNonNull(families.get(reference.name()));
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
        if (!polynomial.terms().isEmpty()) {
            return variable(polynomial.terms().get(0).right()).name();
        }
        if (!polynomial.functions().isEmpty()) {
            return variableIn(polynomial.functions().get(0).argument());
        }
        return variableIn(polynomial.kinks().get(0).pieces().stream()
                .filter(piece -> piece.size() > 0)
                .findFirst()
                .orElseThrow());
    }
}
