package dev.saddleback.internal.methods;

import dev.saddleback.Diagnosis;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Convexity;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.questions.Flaw;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The paper's assumptions, and where each fails. */
public final class Assumptions {
    private static final String CONCAVE = "stage 1 is strongly concave in the max player's variables";
    private static final String STRONG = "stage 2 is strongly convex-concave";
    private static final String RANK = "stage 2 has inequalities alone, of full row rank";

    /** One assumption, whose {@code detail} says where it fails and is empty if it holds. */
    public record Finding(String name, String detail) implements Diagnosis.Assumption {
        @Override
        public boolean holds() {
            return detail.isEmpty();
        }
    }

    private final Map<String, String> details = new LinkedHashMap<>();
    private boolean tested;

    /** Finds what the patterns alone show, with no pass over the scenarios. */
    public Assumptions(TwoStage problem, FirstStage first, double[] start) {
        details.put(
                CONCAVE,
                Convexity.flaw(problem.first(), Player.MAX, true, first.javaCurvature(start))
                        .map(variable -> "it has no curvature of its own in " + variable.name())
                        .orElse(""));
        boolean java = problem.source() instanceof Scenarios.Callback callback
                && callback.shape().smooth();
        details.put(STRONG, java ? "" : flatVariable(problem.second()));
        details.put(RANK, surplusRow(problem.second()));
    }

    /** Notes what a pass over the scenarios found. */
    public void add(Flaw flaw) {
        details.put(flaw.kind() == Flaw.Kind.RANK ? RANK : STRONG, flaw.description());
    }

    /** Whether no pass has tested the scenarios yet. It is true once. */
    public boolean claimTest() {
        boolean first = !tested;
        tested = true;
        return first;
    }

    /** Whether nothing is known against the second stage. */
    public boolean admitRecourse() {
        return "".equals(details.get(STRONG)) && "".equals(details.get(RANK));
    }

    /** The first that fails, as a clause. */
    public Optional<String> failure() {
        for (Map.Entry<String, String> entry : details.entrySet()) {
            if (!entry.getValue().isEmpty()) {
                return Optional.of("the paper's assumption that " + entry.getKey() + " fails: " + entry.getValue());
            }
        }
        return Optional.empty();
    }

    public List<Diagnosis.Assumption> findings() {
        List<Diagnosis.Assumption> all = new ArrayList<>();
        details.forEach((name, detail) -> all.add(new Finding(name, detail)));
        return all;
    }

    private static String flatVariable(Stage stage) {
        BitSet squared = new BitSet();
        for (Product product : stage.objective().products()) {
            if (product.left() == product.right()) {
                squared.set(product.left());
            }
        }
        int squares = squared.cardinality();
        for (Atom atom : stage.objective().atoms()) {
            for (int k = 0; atom.isSquare() && k < atom.argument().size(); k++) {
                squared.set(atom.argument().columns()[k]);
            }
            squares += atom.isSquare() ? 2 : 0;
        }
        int flat = squared.nextClearBit(0);
        if (flat < stage.size()) {
            return "its objective has no square of "
                    + stage.variables().get(flat).name();
        }
        return squares < stage.size() ? "its objective has fewer squares than variables" : "";
    }

    private static String surplusRow(Stage stage) {
        for (Row row : stage.rows()) {
            if (!row.lower().isInfinite() && !row.upper().isInfinite()) {
                return row.name()
                        + (row.lower().sameAs(row.upper())
                                ? " is an equality"
                                : " has two sides, which are dependent rows");
            }
        }
        for (Variable variable : stage.variables()) {
            if (!variable.lower().isInfinite() && !variable.upper().isInfinite()) {
                return variable.name() + " has two bounds, which are dependent rows";
            }
        }
        List<Inequality> inequalities = Inequality.of(stage);
        for (Player player : Player.values()) {
            int rows = 0;
            for (Inequality inequality : inequalities) {
                rows += inequality.player() == player ? 1 : 0;
            }
            int variables = stage.columnsOf(player).length;
            if (rows > variables) {
                return "the " + player.label() + " player has " + rows
                        + " rows and bounds, more than its number of variables, " + variables;
            }
        }
        return "";
    }
}
