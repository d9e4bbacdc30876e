package dev.saddleback.internal.interior;

import static dev.saddleback.internal.interior.InteriorBlock.COUNT;
import static dev.saddleback.internal.interior.InteriorBlock.GAP;
import static dev.saddleback.internal.interior.InteriorBlock.HEAD;
import static dev.saddleback.internal.interior.InteriorBlock.OBJECTIVE;

import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.first.Vectors;
import dev.saddleback.internal.interior.StandardForm.Bound;
import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.rounds.Candidate;
import dev.saddleback.internal.rounds.Effect;
import dev.saddleback.internal.rounds.Operation;
import dev.saddleback.internal.rounds.Recipe;
import dev.saddleback.internal.rounds.Request;
import dev.saddleback.internal.rounds.Snapshot;
import dev.saddleback.internal.rounds.Tally;
import dev.saddleback.internal.rounds.Workers;
import dev.saddleback.internal.scenarios.Flaw;
import dev.saddleback.internal.scenarios.Loader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The whole problem as one Newton system, which is never assembled. The first stage is a block of one lane here; each
 * operation is a round in which the workers eliminate their scenarios, or substitute back.
 */
final class Extensive {
    private static final String SAVED = "interior";

    /**
     * The iterate's distance from a solution, in scaled units.
     *
     * @param gap the weighted sum of slack times multiplier, and count that of the bounds
     */
    record State(double objective, double recourse, double gap, double count, double primal, double dual) {
        double mu() {
            return count > 0 ? gap / count : 0;
        }
    }

    /**
     * A point checked afresh.
     *
     * @param objective scaled, and gap the bound on its error
     * @param relative the largest relative residual of any equation
     * @param suspects of the first stage, as scenario -1, and of the scenarios
     */
    record Verdict(Candidate candidate, double objective, double gap, double relative, List<Tally.Note> suspects) {}

    private final Workers workers;
    private final StandardForm form;
    private final Scale scale;
    private final int[] linked;
    private final Iterate at;
    private final Direction direction;
    private final Scratch scratch = new Scratch(1);
    private final Values matrix;
    /** The first stage of the accepted direction, and of the last increment. */
    private double[] accepted;

    private double[] increment;
    private double[] sums = Lanes.SHARED;

    /** Has the workers build their blocks with the settings. */
    Extensive(
            Workers workers,
            StandardForm form,
            Scale scale,
            List<SmoothFunction> smooth,
            double pull,
            double[] settings) {
        this.workers = workers;
        this.form = form;
        this.scale = scale;
        linked = Inequality.linked(workers.recipe().stage());
        Flaw.in(workers.ask(Operation.BUILD_INTERIOR, Effect.BUILD, settings)).ifPresent(Flaw::end);
        at = new Iterate(
                new Kkt(form, scale, Loader.constants(form.formulas(scale, pull)), smooth, 1),
                count -> Lanes.arrays(count, 1));
        direction = new Direction(
                at, new Elimination(form.pattern, form.size, form.variables), count -> Lanes.arrays(count, 1));
        matrix = at.kkt.entries.owning(form.changing, 1);
        accepted = new double[form.own];
        increment = accepted;
    }

    /** Moves, and measures the new iterate. The scenarios also factor, and eliminate themselves from the predictor. */
    State move(Order order) {
        scratch.release(0);
        order.move(direction, 1, scratch);
        Tally tally = workers.ask(Operation.FACTOR, Effect.STEP, point(), order.numbers());
        sums = tally.sums(InteriorBlock.schurAt(linked.length, linked.length, 0));
        Iterate.Measures own = at.measure(Lanes.SHARED, spread(sums, HEAD), scratch);
        return new State(
                own.objective()[0] + sums[OBJECTIVE],
                sums[OBJECTIVE],
                own.complementarity()[0] + sums[GAP],
                form.bounds.size() + sums[COUNT],
                Math.max(own.primal()[0], tally.maxima(2)[0]),
                Math.max(own.dual()[0], tally.maxima(2)[1]));
    }

    /** Solves for the predictor. The tally is that of {@link InteriorBlock#measureSteps}. */
    Tally predict(double regularisation) {
        at.measure(Lanes.SHARED, spread(sums, HEAD), scratch);
        for (int k = form.changing.nextSetBit(0); k >= 0; k = form.changing.nextSetBit(k + 1)) {
            matrix.lanes()[k][0] = at.kkt.entries.at(k, 0);
        }
        double[] diagonal = new double[form.own];
        for (int i = 0; i < linked.length; i++) {
            diagonal[linked[i]] = sums[InteriorBlock.schurAt(linked.length, i, i)];
            for (int j = 0; j < i; j++) {
                matrix.lanes()[form.matrix.position(linked[i], linked[j])][0] +=
                        sums[InteriorBlock.schurAt(linked.length, i, j)];
            }
        }
        direction.factor(matrix, diagonal, regularisation, scratch);
        direction.predict();
        Tally tally = finish(direction.rightHandSide(scratch), spread(sums, HEAD + linked.length), Lanes.SHARED);
        accepted = increment;
        return tally;
    }

    /** Solves for another increment, and measures the steps that these weights of it would allow. */
    Tally improve(Order order, double... trials) {
        accepted = Vectors.plus(accepted, order.weight(), increment);
        double[] border = workers.ask(Operation.FORWARD, Effect.STEP, accepted, order.numbers())
                .sums(HEAD + linked.length);
        return finish(order.setUp(direction, Lanes.SHARED, 1, scratch), spread(border, HEAD), trials);
    }

    /**
     * Checks the iterate with its first stage moved into the bounds, and onto those that are active and this near.
     * Only that point is ever reported.
     */
    Verdict verify(double reach) {
        double[] before = point();
        for (int k = 0; k < form.bounds.size(); k++) {
            Bound bound = form.bounds.get(k);
            double limit = at.kkt.parts.limits().at(k, 0);
            double distance = bound.side() * (at.v[bound.variable()][0] - limit);
            if (bound.variable() < form.own && distance < Math.min(reach, at.multipliers[k][0])) {
                at.v[bound.variable()][0] = limit;
            }
        }
        // Measuring changes the blocks' residuals, which a refinement reads, so a rebuilt shard has to do it too.
        Tally tally = workers.ask(Operation.VERIFY, Effect.STEP, point());
        double[] total = tally.sums(HEAD + 2 * linked.length);
        Iterate.Errors own = at.verify(Lanes.SHARED, spread(total, HEAD), spread(total, HEAD + linked.length), scratch);
        Tally first = new Tally();
        Suspects.note(at, new int[] {-1}, first, scratch);
        List<Tally.Note> suspects = new ArrayList<>(first.notes());
        suspects.addAll(tally.notes());
        double gap = own.gap()[0] + total[GAP];
        double relative = Math.max(own.relative()[0], tally.maxima(1)[0]);
        double objective = own.objective()[0] + total[OBJECTIVE];
        double size = size(objective) + 1e-5 * (Math.abs(own.objective()[0]) + total[COUNT]);
        Candidate candidate = candidate(total[OBJECTIVE], Math.max(relative, gap / size));
        for (int j = 0; j < before.length; j++) {
            at.v[j][0] = before[j];
        }
        return new Verdict(candidate, objective, gap, relative, suspects);
    }

    /** What an error of this scaled objective is measured against. */
    double size(double objective) {
        return Math.abs(objective) + Math.min(1e-3, scale.objective());
    }

    /** The present first stage, with this scaled recourse, in the user's units. */
    Candidate candidate(double recourse, double residual) {
        return new Candidate(Vectors.times(point(), scale.units()), recourse / scale.objective(), residual);
    }

    Snapshot snapshot() {
        List<double[]> shards = new ArrayList<>();
        workers.askEach(Request.of(Operation.EXPORT, Effect.QUERY), tally -> shards.add(joined(tally.data())));
        return new Snapshot(Map.of(SAVED, joined(at.saved()), SAVED + " layout", layout()), shards);
    }

    /** Takes up the snapshot's iterates, if it has any that fit. If not, the path begins again. */
    boolean restore(Snapshot snapshot) {
        double[] saved = snapshot.state().get(SAVED);
        if (saved == null || !Arrays.equals(snapshot.state().get(SAVED + " layout"), layout())) {
            return false;
        }
        List<double[]> arrays = at.saved();
        for (int k = 0; k < saved.length; k++) {
            arrays.get(k)[0] = saved[k];
        }
        workers.ask(new Request(Operation.IMPORT.name(), Effect.STEP, new double[0][], snapshot.shards()));
        return true;
    }

    /** What saved iterates depend on beyond the problem. A release that changes their meaning raises the first number. */
    private double[] layout() {
        Recipe recipe = workers.recipe();
        return new double[] {
            1,
            recipe.lanes(),
            recipe.shards(),
            form.size,
            form.bounds.size(),
            scale.objective(),
            Arrays.hashCode(scale.units())
        };
    }

    private Tally finish(double[][] right, double[] fromScenarios, double[] trials) {
        for (int j = 0; j < fromScenarios.length; j++) {
            right[j][0] += fromScenarios[j];
        }
        direction.eliminate(right);
        direction.finish(Lanes.SHARED, scratch);
        increment = direction.increment(0);
        Tally tally = workers.ask(Operation.BACKWARD, Effect.STEP, increment, trials);
        InteriorBlock.measureSteps(direction, trials, new double[] {1}, 1, tally, scratch);
        return tally;
    }

    private double[] point() {
        return joined(Arrays.asList(at.v).subList(0, form.own));
    }

    /** A vector over the linked variables, as one over the whole first stage. */
    private double[] spread(double[] values, int offset) {
        return Vectors.with(new double[form.own], linked, Arrays.copyOfRange(values, offset, offset + linked.length));
    }

    private static double[] joined(List<double[]> arrays) {
        int size = 0;
        for (double[] array : arrays) {
            size += array.length;
        }
        double[] all = new double[size];
        int next = 0;
        for (double[] array : arrays) {
            System.arraycopy(array, 0, all, next, array.length);
            next += array.length;
        }
        return all;
    }
}
