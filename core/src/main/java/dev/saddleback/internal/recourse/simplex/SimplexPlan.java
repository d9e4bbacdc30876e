package dev.saddleback.internal.recourse.simplex;

import dev.saddleback.Status;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.linear.CheckedSolve;
import dev.saddleback.internal.linear.LinearAnswer;
import dev.saddleback.internal.linear.LinearAnswer.Ending;
import dev.saddleback.internal.linear.LinearProgram;
import dev.saddleback.internal.linear.LinearSolver;
import dev.saddleback.internal.linear.SolverProvider;
import dev.saddleback.internal.linear.Units;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.rewrites.Substitution;
import dev.saddleback.internal.scenarios.Batch;
import dev.saddleback.internal.scenarios.Decisions;
import dev.saddleback.internal.scenarios.Loader;
import dev.saddleback.internal.scenarios.ScenarioRange;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;

/** Solves a block's scenarios in turn, each from the basis of the one before. It is thread-safe. */
public final class SimplexPlan {
    /** A scenario counts as infeasible once its rows miss by this much in all. */
    private static final double MISSED = 1e-9;

    private final Stage stage;
    private final int[] linked;
    private final ScenarioPrograms programs;
    private final Loader loader;

    public SimplexPlan(Recipe recipe) {
        stage = recipe.stage();
        linked = Inequality.linked(stage);
        Substitution substitution = new Substitution(stage);
        programs = new ScenarioPrograms(stage, substitution);
        loader = new Loader(recipe, substitution.varying(), false);
    }

    public Decisions solve(RecourseSource.Simplex source, double[] first, ScenarioRange range, Scratch scratch) {
        Decisions all = blank(range);
        if (!source.covers(range.from(), range.to())) {
            return all;
        }
        Batch batch = loader.load(range, scratch);
        int n = batch.count();
        double[] numbers = new double[batch.values().size()];
        byte[] basis = new byte[0];
        LinearProgram program = null;
        Units units = null;
        try (LinearSolver solver = SolverProvider.solver()) {
            for (int s = 0; s < n; s++) {
                if (!source.covers(batch.scenarios()[s], batch.scenarios()[s] + 1)) {
                    continue;
                }
                int lane = s;
                Arrays.setAll(numbers, k -> batch.values().at(k, lane));
                if (program != null && units != null && programs.areAlike()) {
                    program = programs.like(program, numbers, source.sign());
                } else {
                    program = programs.of(numbers, first, source.sign());
                    units = Units.of(program);
                }
                LinearAnswer answer = source.whole()
                        ? whole(solver, units, program, LinearSolver.Effort.PLAIN.toGap(source.gap()), basis)
                        : relaxed(
                                solver,
                                units,
                                new SwitchedBounds(program, stage.size(), source.low(), source.high()),
                                basis);
                basis = answer.basis().length == program.size() + program.rows().count() ? answer.basis() : basis;
                put(answer, source.sign(), all, lane);
            }
        }
        return all;
    }

    public Decisions take(RecourseSource.Given given, ScenarioRange range) {
        Decisions all = blank(range);
        int from = Collections.binarySearch(
                given.lanes(),
                new RecourseSource.Given.Lane(range.from(), 0, Lanes.SHARED, Lanes.SHARED),
                Comparator.comparingInt(RecourseSource.Given.Lane::scenario));
        for (int s = 0; s < all.statuses().length; s++) {
            RecourseSource.Given.Lane lane = given.lanes().get((from < 0 ? -from - 1 : from) + s);
            put(
                    new LinearAnswer(
                            Ending.OPTIMAL,
                            lane.value(),
                            lane.value(),
                            lane.variables(),
                            lane.duals(),
                            Lanes.SHARED,
                            new byte[0]),
                    1,
                    all,
                    s);
        }
        return all;
    }

    private Decisions blank(ScenarioRange range) {
        int n = range.count();
        return new Decisions(
                new double[n],
                new double[stage.size()][n],
                Decisions.allSolved(n),
                new double[stage.rows().size()][n],
                new double[linked.length][n],
                new double[n]);
    }

    /** A relaxation that is whole by itself needs no search, and its duals stay right with the integers fixed. */
    private static LinearAnswer whole(
            LinearSolver solver, Units units, LinearProgram program, LinearSolver.Effort effort, byte[] basis) {
        LinearAnswer relaxed = solve(solver, units.forAnother(program.relaxed()), effort.from(basis));
        boolean settled = relaxed.ending() == Ending.INFEASIBLE
                || program.integers().length == 0
                || (relaxed.optimal()
                        && Arrays.stream(program.integers())
                                .allMatch(j -> relaxed.point()[j] == Math.rint(relaxed.point()[j])));
        return settled ? relaxed : solve(solver, units.forAnother(program), effort.leanly());
    }

    /** An infeasible scenario's answer is that of its elastic program: by how much it misses, and the slopes of that. */
    private static LinearAnswer relaxed(LinearSolver solver, Units units, SwitchedBounds bounds, byte[] basis) {
        Units scaled = units.forAnother(bounds.program().relaxed());
        LinearAnswer answer = solve(solver, scaled, LinearSolver.Effort.PLAIN.from(basis));
        Ending ending = answer.ending();
        if (ending == Ending.INFEASIBLE) {
            answer = solve(solver, Units.of(scaled.program().elastic()), LinearSolver.Effort.PLAIN);
            ending = answer.objective() > MISSED && answer.ending() != Ending.UNDECIDED ? ending : Ending.UNDECIDED;
        }
        double[] slopes = answer.optimal() ? bounds.slopes(answer.reduced()) : answer.reduced();
        return new LinearAnswer(
                ending, answer.objective(), answer.bound(), answer.point(), answer.duals(), slopes, answer.basis());
    }

    private static LinearAnswer solve(LinearSolver solver, Units scaled, LinearSolver.Effort effort) {
        return new CheckedSolve(solver, scaled, LinearSolver.Watcher.NONE).solve(effort);
    }

    private void put(LinearAnswer answer, int sign, Decisions all, int lane) {
        all.statuses()[lane] = switch (answer.ending()) {
            case OPTIMAL -> Status.SOLVED;
            case INFEASIBLE -> Status.INFEASIBLE;
            case UNBOUNDED -> Status.UNBOUNDED;
            case UNDECIDED -> Status.NUMERICAL_ERROR;
        };
        for (int c = 0; c < linked.length && answer.reduced().length > 0; c++) {
            all.slopes()[c][lane] = (answer.optimal() ? sign : 1) * answer.reduced()[stage.size() + c];
        }
        if (!answer.optimal()) {
            all.violations()[lane] = answer.objective();
            return;
        }
        all.values()[lane] = sign * answer.objective();
        for (int j = 0; j < stage.size(); j++) {
            all.variables()[j][lane] = answer.point()[j];
        }
        for (int r = 0; r < stage.rows().size(); r++) {
            all.duals()[r][lane] = sign * answer.duals()[r];
        }
    }
}
