package dev.saddleback.internal.methods.interior;

import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.barrier.Direction;
import dev.saddleback.internal.barrier.Iterate;
import dev.saddleback.internal.barrier.Kkt;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.barrier.StandardForm.Bound;
import dev.saddleback.internal.barrier.Suspects;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Elimination;
import dev.saddleback.internal.lanes.Lanes;
import dev.saddleback.internal.lanes.Scratch;
import dev.saddleback.internal.lanes.Values;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.questions.BuildInterior;
import dev.saddleback.internal.questions.Corrector;
import dev.saddleback.internal.questions.Eliminate;
import dev.saddleback.internal.questions.ExportIterates;
import dev.saddleback.internal.questions.Factor;
import dev.saddleback.internal.questions.ImportIterates;
import dev.saddleback.internal.questions.Move;
import dev.saddleback.internal.questions.Multipliers;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Scale;
import dev.saddleback.internal.questions.Substitute;
import dev.saddleback.internal.questions.Suspect;
import dev.saddleback.internal.questions.Verify;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The whole problem as one Newton system, which is never assembled. The first stage is a block of one lane here; each
 * operation is a round in which the workers eliminate their scenarios, or substitute back.
 */
final class NewtonSystem {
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
    record Verdict(Candidate candidate, double objective, double gap, double relative, List<Suspect> suspects) {}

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
    private Factor.Factored sums = Factor.Factored.NONE;

    /** Has the workers build their blocks with the settings. */
    NewtonSystem(Workers workers, StandardForm form, Scale scale, List<SmoothFunction> smooth, BuildInterior settings) {
        this.workers = workers;
        this.form = form;
        this.scale = scale;
        linked = Inequality.linked(workers.recipe().stage());
        Stopped.unlessSound(workers.ask(settings));
        at = new Iterate(
                new Kkt(form, scale, Formula.values(form.formulas(scale, settings.pull())), smooth, 1),
                count -> Lanes.arrays(count, 1));
        direction = new Direction(
                at, new Elimination(form.pattern, form.size, form.variables), count -> Lanes.arrays(count, 1));
        matrix = at.kkt.entries.owning(form.changing, 1);
        accepted = new double[form.own];
        increment = accepted;
    }

    /** Moves, and measures the new iterate. The scenarios also factor, and eliminate themselves from the predictor. */
    State move(Move move, double regularisation) {
        scratch.release(0);
        direction.move(move, scratch);
        sums = workers.ask(new Factor(point(), move, regularisation));
        Iterate.Measures own = at.measure(Lanes.SHARED, spread(sums.gradient()), scratch);
        return new State(
                own.objective()[0] + sums.objective(),
                sums.objective(),
                own.complementarity()[0] + sums.complementarity(),
                form.bounds.size() + sums.bounds(),
                Math.max(own.primal()[0], sums.primal()),
                Math.max(own.dual()[0], sums.dual()));
    }

    /** Solves for the predictor. */
    Substitute.StepLimits predict(double regularisation) {
        at.measure(Lanes.SHARED, spread(sums.gradient()), scratch);
        for (int k = form.changing.nextSetBit(0); k >= 0; k = form.changing.nextSetBit(k + 1)) {
            matrix.lanes()[k][0] = at.kkt.entries.at(k, 0);
        }
        double[] diagonal = new double[form.own];
        for (int i = 0; i < linked.length; i++) {
            diagonal[linked[i]] = sums.schur()[Multipliers.at(i, i)];
            for (int j = 0; j < i; j++) {
                matrix.lanes()[form.matrix.position(linked[i], linked[j])][0] += sums.schur()[Multipliers.at(i, j)];
            }
        }
        direction.factor(matrix, diagonal, regularisation, scratch);
        direction.predict();
        Substitute.StepLimits limits =
                finish(direction.rightHandSide(scratch), sums.rightSide(), true, new double[] {1});
        accepted = increment;
        return limits;
    }

    /** Solves for another increment, and measures the steps that these weights of it would allow. */
    Substitute.StepLimits improve(double weight, Corrector corrector, double... trials) {
        accepted = Vectors.plus(accepted, weight, increment);
        double[] border =
                workers.ask(new Eliminate(accepted, weight, corrector)).values();
        direction.accept(weight);
        return finish(direction.setUp(corrector, Lanes.SHARED, scratch), border, false, trials);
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
        Verify.Verified total = workers.ask(new Verify(point()));
        Iterate.Errors own = at.verify(Lanes.SHARED, spread(total.gradient()), spread(total.terms()), scratch);
        List<Suspect> suspects = new ArrayList<>(Suspects.of(at, new int[] {-1}, scratch));
        suspects.addAll(total.suspects());
        double gap = own.gap()[0] + total.gap();
        double relative = Math.max(own.relative()[0], total.relative());
        double objective = own.objective()[0] + total.objective();
        double size = size(objective) + 1e-5 * (Math.abs(own.objective()[0]) + total.magnitude());
        Candidate candidate = candidate(total.objective(), Math.max(relative, gap / size));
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
        workers.askEach(new ExportIterates(), iterates -> shards.add(joined(iterates.arrays())));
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
        workers.ask(new ImportIterates(snapshot.shards()));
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

    private Substitute.StepLimits finish(double[][] right, double[] fromScenarios, boolean predictor, double[] trials) {
        for (int c = 0; c < linked.length; c++) {
            right[linked[c]][0] += fromScenarios[c];
        }
        direction.eliminate(right);
        direction.finish(Lanes.SHARED, scratch);
        increment = direction.increment(0);
        Substitute question = new Substitute(increment, predictor, trials);
        return workers.ask(question).plus(direction.limits(question, new double[] {1}, scratch));
    }

    private double[] point() {
        return joined(Arrays.asList(at.v).subList(0, form.own));
    }

    /** A vector over the linked variables, as one over the whole first stage. */
    private double[] spread(double[] values) {
        return Vectors.with(new double[form.own], linked, values);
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
