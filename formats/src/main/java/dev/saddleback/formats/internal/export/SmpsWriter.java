package dev.saddleback.formats.internal.export;

import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.questions.ListNumbers;
import dev.saddleback.internal.rewrites.ExtensiveForm;
import dev.saddleback.internal.rewrites.Substitution;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Writes two stages with legal names, of which the second is a {@link PortableStage}. Every scenario is listed. */
record SmpsWriter(String title, Stage first, Stage second, List<ListNumbers.Entry> scenarios) {
    /** A random number of the core. */
    private record Position(String column, String row, Formula formula) {}

    /** It has the mean of each random number, or 1 where that is 0, since a reader must find the entry. */
    void writeCore(Player player, Appendable out) throws IOException {
        double[] means = new double[scenarios.get(0).numbers().length];
        for (ListNumbers.Entry scenario : scenarios) {
            Lanes.addScaled(means, scenario.numbers(), scenario.probability(), means.length);
        }
        Arrays.setAll(means, k -> means[k] == 0 ? 1 : means[k]);
        new MpsWriter(ExtensiveForm.of(first, second, List.of(new ExtensiveForm.Branch("", 1, means))), out)
                .write(title, player);
    }

    void writeTime(Appendable out) throws IOException {
        out.append("TIME          ").append(title).append("\nPERIODS       IMPLICIT\n");
        period(out, first, "STAGE1");
        period(out, second, "STAGE2");
        out.append("ENDATA\n");
    }

    void writeStoch(Appendable out) throws IOException {
        Substitution substitution = new Substitution(second);
        List<Position> positions = positions();
        out.append("STOCH         ").append(title).append("\nSCENARIOS     DISCRETE\n");
        for (ListNumbers.Entry scenario : scenarios) {
            out.append(" SC S" + (scenario.scenario() + 1) + "  ROOT  " + scenario.probability() + "  STAGE2\n");
            for (Position at : positions) {
                MpsWriter.card(out, "", at.column, at.row, substitution.value(at.formula, scenario.numbers()));
            }
        }
        out.append("ENDATA\n");
    }

    private static void period(Appendable out, Stage stage, String name) throws IOException {
        String row = stage.rows().isEmpty()
                ? LegalNames.OBJECTIVE
                : stage.rows().get(0).name();
        out.append("    " + stage.variables().get(0).name() + "  " + row + "  " + name + "\n");
    }

    private List<Position> positions() {
        List<Position> all = new ArrayList<>();
        add(all, second, second.objective().linear(), LegalNames.OBJECTIVE);
        for (Row row : second.rows()) {
            add(all, first, row.linking(), row.name());
            add(all, second, row.own(), row.name());
            Formula side = row.lower().isInfinite() ? row.upper() : row.lower();
            if (!side.isConstant()) {
                all.add(new Position("RHS", row.name(), side));
            }
        }
        return all;
    }

    private static void add(List<Position> all, Stage stage, Linear terms, String row) {
        for (int k = 0; k < terms.size(); k++) {
            if (!terms.coefficients()[k].isConstant()) {
                all.add(new Position(stage.variables().get(terms.columns()[k]).name(), row, terms.coefficients()[k]));
            }
        }
    }
}
