package dev.saddleback.formats.internal.export;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.table.CsvOutput;
import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.questions.ListNumbers;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.ScenarioException;
import dev.saddleback.internal.rewrites.ExtensiveForm;
import dev.saddleback.internal.rewrites.Lifting;
import dev.saddleback.internal.rewrites.Substitution;
import dev.saddleback.internal.scenarios.FlawedScenario;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A problem of one player with a quadratic objective, together with its scenarios' numbers. */
final class Exportable {
    /** About how many numbers a block of scenarios may hold while it is loaded. */
    private static final int BLOCK_NUMBERS = 1 << 18;

    /** About the heap that a variable, row or entry of the extensive form takes while it is written. */
    private static final int BYTES_EACH = 60;

    private final TwoStage problem;
    private final String title;
    private final boolean extensive;
    private final Player player;
    private final List<Stage> stages;
    private final List<Stage> legal;
    private final List<ListNumbers.Entry> scenarios;

    /**
     * Checks the problem, and loads its scenarios.
     *
     * @param extensive whether it is for MPS, and not for SMPS
     */
    Exportable(TwoStage given, boolean redraw, String title, boolean extensive) {
        player = onlyPlayer(given);
        problem = LinearAttitude.of(given, extensive);
        this.title = LegalNames.plain(title);
        this.extensive = extensive;

        if (!problem.javaTerms().equals(JavaTerms.NONE)
                || (problem.source() instanceof Scenarios.Callback callback
                        && callback.shape().smooth())) {
            throw new InvalidInputException(
                    "MPS cannot state a ball, or a function or operator from Java. Export a problem without them.");
        }
        if (!extensive && problem.scenarios() == 0) {
            throw new InvalidInputException(
                    "SMPS needs a second stage, and the problem has none. Export it to a file that ends in .mps.");
        }
        Stage first = quadratic(problem.first());
        Stage second = quadratic(problem.second());
        if (!extensive) {
            second = PortableStage.of(second, player);
            if (first.size() == 0) {
                first = new Stage(
                        List.of(Variable.helper("the constant 0", player).within(Formula.ZERO, Formula.ZERO)),
                        first.rows(),
                        first.objective());
            }
        }
        stages = List.of(first, second);
        legal = stages.stream().map(new LegalNames()::of).toList();
        scenarios = load(second, redraw);
    }

    /** The extensive form, or the core file. */
    void writeMatrix(Appendable out) throws IOException {
        if (!extensive) {
            smps().writeCore(player, out);
            return;
        }
        List<ExtensiveForm.Branch> branches = scenarios.stream()
                .map(one -> new ExtensiveForm.Branch(suffix(one), one.probability(), one.numbers()))
                .toList();
        Stage first = LinearAttitude.filled(
                problem.attitude().constraints(), problem.first().rows().size(), legal.get(0), legal.get(1), branches);
        new MpsWriter(ExtensiveForm.of(first, legal.get(1), branches), out).write(title, player);
    }

    void writeTime(Appendable out) throws IOException {
        smps().writeTime(out);
    }

    void writeStoch(Appendable out) throws IOException {
        smps().writeStoch(out);
    }

    /** A table from each name in the files to the model's. */
    void writeNames(Appendable out) throws IOException {
        CsvOutput.row(out, "kind", "exported", "name", "stage", "scenario");
        writeNames(out, 0, "", "");
        if (!extensive) {
            writeNames(out, 1, "", "");
        }
        for (ListNumbers.Entry one : scenarios) {
            String label = CsvOutput.inert(problem.source().label(one.scenario()));
            if (extensive) {
                writeNames(out, 1, suffix(one), label);
            } else {
                CsvOutput.row(out, "scenario", "S" + (one.scenario() + 1), label, "2", label);
            }
        }
    }

    private void writeNames(Appendable out, int stage, String suffix, String scenario) throws IOException {
        Stage own = stages.get(stage);
        Stage named = legal.get(stage);
        String number = Integer.toString(stage + 1);
        for (int j = 0; j < own.size(); j++) {
            CsvOutput.row(
                    out,
                    "column",
                    named.variables().get(j).name() + suffix,
                    CsvOutput.inert(own.variables().get(j).name()),
                    number,
                    scenario);
        }
        for (int r = 0; r < own.rows().size(); r++) {
            CsvOutput.row(
                    out,
                    "row",
                    named.rows().get(r).name() + suffix,
                    CsvOutput.inert(own.rows().get(r).name()),
                    number,
                    scenario);
        }
    }

    private SmpsWriter smps() {
        return new SmpsWriter(title, legal.get(0), legal.get(1), scenarios);
    }

    private static String suffix(ListNumbers.Entry scenario) {
        return LegalNames.SCENARIO_MARK + (scenario.scenario() + 1);
    }

    /** On the caller's thread, a block at a time: writing takes far longer than this. */
    private List<ListNumbers.Entry> load(Stage second, boolean redraw) {
        int count = problem.scenarios();
        int size = second.formulas().size();
        long each = extensive
                ? (long) BYTES_EACH * size
                : BYTES_EACH
                        + (long) Double.BYTES
                                * new Substitution(second).varying().size();
        Heap.require(each * count, Place.NOWHERE, "The export of " + count + " scenarios");
        int lanes = Math.max(1, Math.min(count, BLOCK_NUMBERS / size));
        // The problem's own stage decides which scenarios are convex, and so which are drawn again.
        Loader loader = new Loader(
                new Recipe(problem.second(), problem.source(), lanes, 1, redraw),
                new Substitution(second).varying(),
                false);
        Scratch scratch = new Scratch(lanes);
        List<ListNumbers.Entry> entries = new ArrayList<>();
        try {
            for (int from = 0; from < count; from += lanes) {
                scratch.release(0);
                entries.addAll(loader.load(
                                new ScenarioRange(problem.source(), from, Math.min(count, from + lanes)), scratch)
                        .entries());
            }
        } catch (FlawedScenario e) {
            throw new InvalidInputException(e.flaw().description(), e);
        } catch (ScenarioException e) {
            throw new InvalidInputException(String.valueOf(e.getMessage()), e);
        }
        return entries;
    }

    private static Player onlyPlayer(TwoStage problem) {
        Map<Player, String> movers = new EnumMap<>(Player.class);
        for (Stage stage : List.of(problem.first(), problem.second())) {
            stage.variables().forEach(variable -> movers.putIfAbsent(variable.player(), variable.name()));
        }
        if (movers.size() > 1) {
            throw new InvalidInputException("MPS states the problem of one player, and this one has two: "
                    + movers.get(Player.MIN) + " is a min variable, and " + movers.get(Player.MAX)
                    + " a max variable. Make one player's variables params.");
        }
        return movers.containsKey(Player.MAX) ? Player.MAX : Player.MIN;
    }

    /** The stage with squares as its only atoms. */
    private static Stage quadratic(Stage stage) {
        for (Atom atom : stage.objective().atoms()) {
            boolean convexKink = atom.kind() == Atom.Kind.ABS
                    && Arrays.stream(atom.argument().columns())
                            .allMatch(j -> stage.variables().get(j).player().sign()
                                            * atom.weight().value()
                                    >= 0);
            if (!atom.isSquare() && !convexKink && !atom.weight().is(0)) {
                throw new InvalidInputException(
                        atom.place() + ": MPS cannot state this " + atom.kind().label()
                                + " term. Export a model whose objective is linear or quadratic, with abs only where it curves the right way.");
            }
        }
        return Lifting.of(stage);
    }
}
