package dev.saddleback.benchmarks.internal.linear;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Risk;
import dev.saddleback.benchmarks.internal.compare.Peer;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.RiskTerms;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the first stage and every scenario as one linear program, with the very numbers that the engine draws. */
final class ExtensiveForm {
    private static final int LANES = 64;

    private final LinearProgram program;
    private final int sign;
    private final List<RiskTerms.Term> tails;
    private final double meanWeight;
    private int columns;

    private ExtensiveForm(LinearProgram program, int sign, Risk risk) {
        this.program = program;
        this.sign = sign;
        tails = RiskTerms.of(risk).terms().stream()
                .filter(term -> term.kind() == RiskTerms.Kind.CVAR)
                .toList();
        meanWeight = 1 - tails.stream().mapToDouble(RiskTerms.Term::weight).sum();
    }

    static void write(Problem problem, LinearProgram program) {
        TwoStage model = TwoStage.of(problem);
        if (!Peer.takes(model.risk()) || !model.attitude().constraints().isEmpty()) {
            throw new InvalidInputException(
                    "The comparison with OR-Tools takes no risk but mean and cvar, and no constraint across the scenarios. Give another model.");
        }
        Player player = onlyPlayer(model);
        program.sense(player == Player.MAX);
        ExtensiveForm form = new ExtensiveForm(program, player.sign(), model.risk());
        form.add(model.first(), 1, Formula::value);
        if (model.scenarios() > 0) {
            form.addScenarios(model);
        }
    }

    private static Player onlyPlayer(TwoStage model) {
        List<Stage> stages = List.of(model.first(), model.second());
        List<Player> players = stages.stream()
                .flatMap(stage -> stage.variables().stream())
                .map(Variable::player)
                .distinct()
                .toList();
        boolean linear = stages.stream()
                .map(Stage::objective)
                .allMatch(objective ->
                        objective.products().isEmpty() && objective.atoms().isEmpty());
        if (players.size() != 1 || !linear) {
            throw new InvalidInputException(
                    "The comparison with OR-Tools needs a linear objective and a single player. Give another model.");
        }
        return players.get(0);
    }

    private void addScenarios(TwoStage model) {
        List<Formula> random = model.second().formulas().stream()
                .filter(formula -> !formula.isConstant())
                .toList();
        IdentityHashMap<Formula, Integer> places = new IdentityHashMap<>();
        for (int k = 0; k < random.size(); k++) {
            places.put(random.get(k), k);
        }
        int thresholds = columns;
        tails.forEach(tail -> helper(Double.NEGATIVE_INFINITY, tail.weight()));
        int count = model.scenarios();
        Recipe recipe = new Recipe(model.second(), model.source(), LANES, 1, false);
        Loader loader = new Loader(recipe, random, false);
        Scratch scratch = new Scratch(LANES);
        for (int from = 0; from < count; from += LANES) {
            scratch.release(0);
            Batch batch = loader.load(new ScenarioRange(model.source(), from, Math.min(count, from + LANES)), scratch);
            Values values = batch.values();
            for (int s = 0; s < batch.count(); s++) {
                int lane = s;
                ToDoubleFunction<Formula> number = formula -> {
                    Integer place = places.get(formula);
                    return place == null ? formula.value() : values.at(place, lane);
                };
                int offset = columns;
                add(model.second(), meanWeight * batch.probabilities()[s], number);
                for (int k = 0; k < tails.size(); k++) {
                    RiskTerms.Term tail = tails.get(k);
                    int excess = helper(0, tail.weight() * batch.probabilities()[s] / (1 - tail.argument()));
                    addExcess(model.second().objective(), number, offset, thresholds + k, excess);
                }
            }
        }
    }

    /** Adds a column that counts towards the loss, and gives its number. */
    private int helper(double lower, double loss) {
        program.column(lower, Double.POSITIVE_INFINITY, sign * loss, false);
        return columns++;
    }

    /** A scenario's loss is at most the threshold of a CVaR plus its own excess (Rockafellar and Uryasev, 2000). */
    private void addExcess(
            Objective objective, ToDoubleFunction<Formula> number, int offset, int threshold, int excess) {
        Linear costs = objective.linear();
        program.row(
                Double.NEGATIVE_INFINITY,
                -sign * number.applyAsDouble(objective.constant()),
                IntStream.concat(Arrays.stream(costs.columns()).map(j -> offset + j), IntStream.of(threshold, excess))
                        .toArray(),
                DoubleStream.concat(
                                Arrays.stream(costs.coefficients())
                                        .mapToDouble(cost -> sign * number.applyAsDouble(cost)),
                                DoubleStream.of(-1, -1))
                        .toArray());
    }

    /** The first stage's columns come first, so a linking column keeps its number. */
    private void add(Stage stage, double weight, ToDoubleFunction<Formula> number) {
        int offset = columns;
        double[] costs = new double[stage.size()];
        Linear objective = stage.objective().linear();
        for (int k = 0; k < objective.size(); k++) {
            costs[objective.columns()[k]] =
                    weight * number.applyAsDouble(objective.coefficients()[k]);
        }
        for (Variable variable : stage.variables()) {
            program.column(
                    number.applyAsDouble(variable.lower()),
                    number.applyAsDouble(variable.upper()),
                    costs[columns++ - offset],
                    variable.integer());
        }
        program.constant(weight * number.applyAsDouble(stage.objective().constant()));
        for (Row row : stage.rows()) {
            int[] own = row.own().columns();
            int[] all = new int[own.length + row.linking().size()];
            Arrays.setAll(
                    all, k -> k < own.length ? offset + own[k] : row.linking().columns()[k - own.length]);
            double[] coefficients = Stream.of(row.own(), row.linking())
                    .flatMap(terms -> Arrays.stream(terms.coefficients()))
                    .mapToDouble(number)
                    .toArray();
            program.row(number.applyAsDouble(row.lower()), number.applyAsDouble(row.upper()), all, coefficients);
        }
    }
}
