package dev.saddleback.formats.internal.export;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Risk;
import dev.saddleback.internal.model.Attitude;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Spanning;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.rewrites.ExtensiveForm;
import dev.saddleback.internal.rewrites.MeanRows;
import dev.saddleback.internal.rewrites.RiskRows;
import dev.saddleback.internal.risk.Mixture;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A problem's risk and its constraints across the scenarios, as the rows that MPS can state. */
final class LinearAttitude {
    private LinearAttitude() {}

    /** The problem with the mean for its risk. Its first stage ends with an empty row for each such constraint. */
    static TwoStage of(TwoStage given, boolean extensive) {
        List<Spanning> constraints = given.attitude().constraints();
        if (!extensive && !constraints.isEmpty()) {
            throw new InvalidInputException(
                    "SMPS cannot state " + constraints.get(0).name()
                            + ", a constraint across the scenarios. Export the extensive form, to a file that ends in .mps.");
        }
        TwoStage stated = given.risk().isMean() ? given : withoutRisk(given);
        if (constraints.isEmpty()) {
            return stated;
        }
        stated = MeanRows.of(stated.extended(stated.first(), stated.second(), new Attitude(Risk.mean(), constraints)));
        List<Row> rows = new ArrayList<>(stated.first().rows());
        for (Spanning row : constraints) {
            rows.add(new Row(
                    row.name(),
                    row.player(),
                    Linear.NONE,
                    Linear.NONE,
                    Formula.of(row.lower()),
                    Formula.of(row.upper())));
        }
        return stated.extended(with(stated.first(), rows), stated.second(), stated.attitude());
    }

    /** Fills those rows in. The first stage may have gained others after them, from {@code end} on. */
    static Stage filled(
            List<Spanning> constraints, int end, Stage first, Stage second, List<ExtensiveForm.Branch> branches) {
        List<Row> rows = new ArrayList<>(first.rows());
        for (int k = 0; k < constraints.size(); k++) {
            int r = end - constraints.size() + k;
            Row empty = rows.get(r);
            Linear left = MeanRows.extensive(constraints.get(k), first, second, branches);
            rows.set(r, new Row(empty.name(), empty.player(), left, Linear.NONE, empty.lower(), empty.upper()));
        }
        return with(first, rows);
    }

    private static TwoStage withoutRisk(TwoStage given) {
        Mixture mixture = new Mixture(given.risk());
        Optional<String> objection = mixture.isLinear() ? RiskRows.objection(given) : Optional.of("it is not linear");
        if (objection.isPresent()) {
            throw new InvalidInputException("MPS cannot state the risk " + given.risk() + ", because " + objection.get()
                    + ". It takes mean, cvar, worst and total_variation of a linear stage 2.");
        }
        TwoStage alone = given.extended(given.first(), given.second(), new Attitude(given.risk(), List.of()));
        return RiskRows.of(alone, mixture.tails(), List.of()).problem();
    }

    private static Stage with(Stage stage, List<Row> rows) {
        return new Stage(stage.variables(), rows, stage.objective(), stage.expressions());
    }
}
