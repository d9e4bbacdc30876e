package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Settings;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Convexity;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Spelling;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Refuses first stages, settings and decisions that no method can take. */
final class Validation {

    private Validation() {}

    /** The first stage, once it is known to be one that a method can take. */
    static FirstStage firstStage(TwoStage problem, Settings settings) {
        FirstStage first = new FirstStage(problem.first(), problem.javaTerms());

        for (Atom atom : problem.first().objective().atoms()) {
            checkKink(first, atom);
        }
        double[] start = start(first, settings);
        if (settings.derivativeCheck()) {
            DerivativeCheck.run(problem, start);
        }
        Optional<Variable> flaw = Convexity.flaw(problem.first(), Player.MAX, false, first.javaCurvature(start));
        if (flaw.isPresent()) {
            throw new InvalidInputException(
                    "The stage 1 objective is not concave in " + flaw.get().name()
                            + ", as it must be in the max player's variables. Check the signs of the terms that have it.");
        }
        return first;
    }

    /** The model's start with the settings' changes, inside the bounds. */
    static double[] start(FirstStage first, Settings settings) {
        List<Variable> variables = first.stage().variables();
        double[] start = new double[variables.size()];
        for (int j = 0; j < start.length; j++) {
            start[j] = variables.get(j).start();
        }
        for (Map.Entry<String, Double> given : settings.start().entrySet()) {
            String name = given.getKey();
            String plain = name.replaceAll("[\\s'\"]", "");
            boolean known = false;
            for (int j = 0; j < start.length; j++) {
                String own = variables.get(j).name();
                if (own.equals(name) || own.replace(" ", "").equals(plain) || own.startsWith(plain + "[")) {
                    start[j] = given.getValue();
                    known = true;
                }
            }
            if (!known) {
                throw unknown("The start names", name, first.stage().shownNames());
            }
        }
        return first.clamp(start);
    }

    static InvalidInputException unknown(String who, String name, List<String> names) {
        Set<String> known = new LinkedHashSet<>(names);
        names.forEach(own -> known.add(own.replaceAll("\\[.*", "")));
        known.remove(name);
        String hint = Spelling.suggest(name, known);
        return new InvalidInputException(who + " " + name + ", which is not a first-stage variable."
                + (hint.isEmpty()
                        ? " Use one such as " + String.join(", ", names.subList(0, Math.min(5, names.size()))) + "."
                        : hint));
    }

    private static void checkKink(FirstStage first, Atom atom) {
        if (atom.kind().smooth() || atom.argument().size() == 0) {
            return;
        }
        String term = atom.place() + ": the " + atom.kind().label() + " term ";
        for (int j : atom.argument().columns()) {
            Variable variable = first.stage().variables().get(j);
            if (variable.player() != first.player(atom)) {
                throw new InvalidInputException(term
                        + "has variables of both players, so it is not convex-concave. Give it one player's alone.");
            }
            if (variable.player() == Player.MAX && first.isNonconvexKink(atom)) {
                throw new InvalidInputException(term + "is not concave in " + variable.name()
                        + ", as it must be in the max player's variables. Subtract abs, or remove the term.");
            }
        }
        if (atom.weight().value() < 0 && (atom.kind() == Atom.Kind.NONZERO || atom.kind() == Atom.Kind.POSITIVE)) {
            throw new InvalidInputException(
                    term + "has the weight " + atom.weight().value()
                            + ". A reward for leaving 0 has no minimiser: give a weight of 0 or more, or use capped.");
        }
    }
}
