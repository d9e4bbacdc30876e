package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.Requirement;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Op;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Variable;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Rewrites {@code max}, {@code min} and {@code abs} of variables as linear terms. A maximum that the model wants small
 * becomes a helper variable that lies above each of its pieces.
 */
final class KinkRewrite {
    private final StageBuilder stage;
    private final Symbols symbols;

    KinkRewrite(StageBuilder stage, Symbols symbols) {
        this.stage = stage;
        this.symbols = symbols;
    }

    /** Each player wants its own kinks to go its way. */
    void inObjective(Polynomial objective) {
        for (Polynomial.Kink kink : objective.takeKinks()) {
            Player player = playerOf(kink);
            objective.add(replace(
                    kink,
                    player,
                    player.sign(),
                    "The " + player.label() + " player's objective can "
                            + (player == Player.MIN
                                    ? "add max and abs, and subtract min"
                                    : "add min, and subtract max and abs")));
        }
    }

    /** @param side 1 if the body has only an upper limit, -1 if only a lower one, and 0 if both */
    void inConstraint(Polynomial body, int side) {
        for (Polynomial.Kink kink : body.absAsKinks().takeKinks()) {
            body.add(
                    replace(
                            kink,
                            playerOf(kink),
                            side,
                            "A constraint can hold max and abs on its smaller side and min on its larger, and none in an equation or a range"));
        }
    }

    private Polynomial replace(Polynomial.Kink kink, Player player, int side, String rule) {
        Formula pull = kink.weight().times(side);
        String remedy = rule + ". Other uses need a binary variable.";
        if (side == 0 || (pull.isConstant() && pull.value() < 0)) {
            throw kink.place()
                    .error("This " + kink.function() + " curves the wrong way, so the problem would not be convex. "
                            + remedy);
        }
        if (!pull.isConstant()) {
            symbols.require(new Requirement(
                    Formula.apply(Op.LESS_EQUAL, Formula.ZERO, pull),
                    "The factor of this " + kink.function(),
                    kink.function().equals("min") ? kink.weight().times(-1) : kink.weight(),
                    "with that sign the term curves the wrong way. " + remedy,
                    kink.place()));
        }
        Formula floor = Formula.MINUS_INFINITY;
        for (Polynomial piece : kink.pieces()) {
            if (piece.size() == 0) {
                floor = floor.isInfinite() && floor.value() < 0
                        ? piece.constant()
                        : Formula.apply(Op.MAX, floor, piece.constant());
            }
        }
        String name = "the " + kink.function() + " term at " + kink.place().label();
        int helper = stage.addVariable(Variable.helper(name, player).within(floor, Formula.INFINITY), kink.place());
        for (Polynomial piece : kink.pieces()) {
            if (piece.size() > 0) {
                for (Polynomial.Kink inner : piece.takeKinks()) {
                    piece.add(replace(inner, player, 1, "A max can hold max and abs, and a min can hold min"));
                }
                stage.addHelperRow(
                        name,
                        Row.Role.HELPER,
                        piece.add(Polynomial.variable(helper).scale(Formula.of(-1))),
                        kink.place());
            }
        }
        return Polynomial.variable(helper).scale(kink.weight());
    }

    private Player playerOf(Polynomial.Kink kink) {
        Map<Player, String> players = new LinkedHashMap<>();
        collectPlayers(kink, players);
        if (players.size() > 1) {
            throw kink.place()
                    .error("This " + kink.function() + " mixes the min variable " + players.get(Player.MIN)
                            + " with the max variable " + players.get(Player.MAX)
                            + ", so it cannot curve the right way for both. Keep it to one player's variables.");
        }
        return players.isEmpty() ? Player.MIN : players.keySet().iterator().next();
    }

    private void collectPlayers(Polynomial.Kink kink, Map<Player, String> players) {
        for (Polynomial piece : kink.pieces()) {
            for (Polynomial.Term term : piece.terms()) {
                Symbols.Slot variable = symbols.variable(term.right());
                players.putIfAbsent(variable.player(), variable.name());
            }
            for (Polynomial.Kink inner : piece.kinks()) {
                collectPlayers(inner, players);
            }
        }
    }
}
