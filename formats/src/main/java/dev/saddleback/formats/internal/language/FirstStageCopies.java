package dev.saddleback.formats.internal.language;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Variable;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Lets a stage 2 objective use stage 1 variables, through helper variables that rows tie to them. */
final class FirstStageCopies {
    private static final Formula MINUS_ONE = Formula.of(-1);

    private final StageBuilder stage;
    private final Symbols symbols;
    private final Map<Integer, Integer> copies = new HashMap<>();

    FirstStageCopies(StageBuilder stage, Symbols symbols) {
        this.stage = stage;
        this.symbols = symbols;
    }

    /** The objective in stage 2 variables alone. All of a player's linear terms share one helper. */
    Polynomial replace(Polynomial objective, Place place) {
        if (!usesFirstStage(objective)) {
            return objective;
        }
        Polynomial result = new Polynomial(objective.constant());
        Map<Player, Polynomial> linear = new TreeMap<>();
        for (Polynomial.Term term : objective.terms()) {
            Symbols.Slot variable = symbols.variable(term.right());
            if (term.left() == Polynomial.NONE && variable.stage() == 1) {
                linear.computeIfAbsent(variable.player(), unused -> new Polynomial(Formula.ZERO))
                        .add(term);
            } else {
                result.add(copied(term, place));
            }
        }
        linear.forEach((player, sum) -> result.add(Polynomial.variable(
                tie("the stage 1 terms of the objective at " + place.label(), player, sum, place))));
        for (Polynomial.Applied function : objective.functions()) {
            Polynomial argument = new Polynomial(function.argument().constant());
            for (Polynomial.Term term : function.argument().terms()) {
                argument.add(copied(term, place));
            }
            result.add(Polynomial.applied(function.kind(), argument.collect(), function.parameter(), function.place())
                    .scale(function.weight()));
        }
        return result;
    }

    private boolean usesFirstStage(Polynomial polynomial) {
        for (Polynomial.Term term : polynomial.terms()) {
            if (isFirst(term.left()) || isFirst(term.right())) {
                return true;
            }
        }
        for (Polynomial.Applied function : polynomial.functions()) {
            if (usesFirstStage(function.argument())) {
                return true;
            }
        }
        return false;
    }

    private boolean isFirst(int number) {
        return number != Polynomial.NONE && symbols.variable(number).stage() == 1;
    }

    private Polynomial.Term copied(Polynomial.Term term, Place place) {
        int left = copy(term.left(), place);
        int right = copy(term.right(), place);
        return new Polynomial.Term(Math.min(left, right), Math.max(left, right), term.coefficient());
    }

    private int copy(int number, Place place) {
        if (!isFirst(number)) {
            return number;
        }
        Symbols.Slot original = symbols.variable(number);
        return copies.computeIfAbsent(
                number,
                unused -> tie(original.name() + " (copy)", original.player(), Polynomial.variable(number), place));
    }

    private int tie(String name, Player player, Polynomial value, Place place) {
        int helper = stage.addVariable(Variable.helper(name, player), place);
        stage.addHelperRow(name, Row.Role.COPY, value.scale(MINUS_ONE).add(Polynomial.variable(helper)), place);
        return helper;
    }
}
