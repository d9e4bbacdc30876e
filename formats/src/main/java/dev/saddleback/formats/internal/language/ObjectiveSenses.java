package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.syntax.Statement;
import dev.saddleback.internal.model.Player;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Which objective of each stage counts, and whose a plain {@code var} therefore is. */
final class ObjectiveSenses {
    private final Map<Integer, Statement.Goal> counted = new TreeMap<>();
    private final Set<Player> players = EnumSet.noneOf(Player.class);
    private boolean twoSided;

    ObjectiveSenses(List<Statement> statements, List<String> notes) {
        int stage = 1;
        for (Statement statement : statements) {
            if (statement instanceof Statement.StageStart start) {
                stage = start.number();
            } else if (statement instanceof Statement.Goal goal) {
                Statement.Goal first = counted.putIfAbsent(stage, goal);
                if (first != null) {
                    notes.add(goal.place().label() + ": ignored the objective " + goal.name()
                            + ". The first of a stage counts, which is " + first.name() + ".");
                }
            }
            twoSided |= statement instanceof Statement.ObjectivePart
                    || (statement instanceof Statement.Decision decision && decision.player() == Player.MAX);
        }
    }

    boolean counts(Statement.Goal goal, int stage) {
        return Objects.requireNonNull(counted.get(stage)).name().equals(goal.name());
    }

    /** A stage without an objective follows the other. A model without any only looks for a feasible point. */
    Player owner(Statement.Decision decision, int stage) {
        Player player = decision.player();
        if (player == null) {
            Statement.Goal goal = counted.getOrDefault(stage, counted.get(3 - stage));
            if (goal == null && twoSided) {
                throw decision.place()
                        .error("Nothing says whose variable " + decision.name()
                                + " is. Write min var or max var, or give the objective a sense: minimize total: ...;");
            }
            player = goal == null ? Player.MIN : goal.sense();
        }
        players.add(player);
        return player;
    }

    /** Refuses an objective that would be pushed the other way. */
    void requirePlayers() {
        for (Statement.Goal goal : counted.values()) {
            if (!players.contains(goal.sense())) {
                throw goal.place()
                        .error(goal.name() + " is to be " + goal.sense().label()
                                + "imized, but no variable belongs to the "
                                + goal.sense().label()
                                + " player. Give both stages one sense, and declare the variables with a plain var.");
            }
        }
    }
}
