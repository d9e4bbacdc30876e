package dev.saddleback.internal.programs;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.Prices;
import dev.saddleback.internal.methods.interior.InteriorSolver;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.NamedExpression;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** First-stage decisions as users see them: by name, with the named expressions and without helper variables. */
final class NamedDecisions {
    /** A given value this near a whole number is taken for it. */
    private static final double WHOLE = 1e-6;

    /** Given decisions may miss a constraint by this share of its terms. */
    private static final double FEASIBLE = 1e-6;

    private NamedDecisions() {}

    static Map<String, Double> of(Stage stage, double[] point) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int j = 0; j < point.length; j++) {
            Variable variable = stage.variables().get(j);
            if (!variable.helper()) {
                named.put(variable.name(), point[j] + 0.0);
            }
        }
        for (NamedExpression expression : stage.expressions()) {
            named.put(
                    expression.name(),
                    expression.own().at(point) + expression.constant().value() + 0.0);
        }
        return Collections.unmodifiableMap(named);
    }

    /** Those of the constraints that the user wrote. */
    static Map<String, Double> duals(Stage stage, Prices prices) {
        Map<String, Double> named = new LinkedHashMap<>();
        if (prices.cover(stage)) {
            for (int r : stage.constraints()) {
                named.put(stage.rows().get(r).name(), prices.duals()[r] + 0.0);
            }
        }
        return Collections.unmodifiableMap(named);
    }

    static Map<String, Double> reducedCosts(Stage stage, Prices prices) {
        Map<String, Double> named = new LinkedHashMap<>();
        for (int j = 0; prices.cover(stage) && j < stage.size(); j++) {
            if (!stage.variables().get(j).helper()) {
                named.put(stage.variables().get(j).name(), prices.reduced()[j] + 0.0);
            }
        }
        return Collections.unmodifiableMap(named);
    }

    /** The decisions in the model's order, with the best values of the helpers. They must be complete and feasible. */
    static double[] point(FirstStage first, Map<String, Double> decisions, Session session) {
        Stage stage = first.stage();
        Set<String> known = new HashSet<>(stage.shownNames());
        for (String name : decisions.keySet()) {
            if (!known.contains(name)) {
                throw Validation.unknown("The decisions name", name, stage.shownNames());
            }
        }
        double[] point = new double[stage.size()];
        for (int j = 0; j < point.length; j++) {
            Variable variable = stage.variables().get(j);
            if (!variable.helper()) {
                Double value = decisions.get(variable.name());
                if (value == null || !Double.isFinite(value)) {
                    throw new InvalidInputException("The decisions have no value for " + variable.name()
                            + ". Give a finite one for every first-stage variable.");
                }
                if (variable.integer() && Math.abs(value - Math.rint(value)) > WHOLE) {
                    throw new InvalidInputException("The decisions give " + variable.name() + " the value " + value
                            + ", and it is an integer. Give a whole number, or use Problem.relaxed.");
                }
                point[j] = variable.integer() ? Math.rint(value) + 0.0 : value;
                checkWithin(variable.name(), value, first.lower(j), first.upper(j), Math.abs(value));
            }
        }
        double[] whole =
                stage.variables().stream().anyMatch(Variable::helper) ? completed(stage, point, session) : point;
        for (Row row : stage.rows()) {
            checkWithin(
                    row.name(),
                    row.own().at(whole),
                    row.lower().value(),
                    row.upper().value(),
                    row.own().terms(whole));
        }
        first.java()
                .balls()
                .forEach((player, ball) -> checkWithin(
                        "the distance from the " + player.label() + " player's centre",
                        Vectors.norm(Vectors.plus(Vectors.part(whole, first.columns(player)), -1, ball.centre())),
                        0,
                        ball.radius(),
                        ball.radius()));
        return whole;
    }

    /** Solves for the helpers, which occur only linearly, with all else fixed. */
    private static double[] completed(Stage stage, double[] point, Session session) {
        List<Variable> variables = new ArrayList<>(stage.variables());
        for (int j = 0; j < point.length; j++) {
            if (!variables.get(j).helper()) {
                variables.set(j, variables.get(j).within(Formula.of(point[j]), Formula.of(point[j])));
            }
        }
        List<Row> rows = stage.rows().stream()
                .filter(row -> Arrays.stream(row.own().columns())
                        .anyMatch(j -> variables.get(j).helper()))
                .toList();
        FirstStage helpers = new FirstStage(
                new Stage(
                        variables,
                        rows,
                        new Objective(Formula.ZERO, stage.objective().linear(), List.of(), List.of())),
                JavaTerms.NONE);
        try {
            return InteriorSolver.alone(session, helpers.stage())
                    .solve(helpers, point)
                    .point();
        } catch (Stopped stopped) {
            if (stopped.status() == Status.INFEASIBLE) {
                throw new InvalidInputException(
                        "The decisions are not feasible in stage 1. " + stopped.reason(), stopped);
            }
            throw stopped;
        }
    }

    private static void checkWithin(String name, double value, double lower, double upper, double size) {
        double slack = FEASIBLE * (1 + size);
        if (value < lower - slack || value > upper + slack) {
            throw new InvalidInputException(
                    "The decisions are not feasible in stage 1: " + name + " is " + value + ", outside [" + lower + ", "
                            + upper + "]. Use decisions from this model with the same parameters.");
        }
    }
}
