package dev.saddleback.internal.methods.interior;

import dev.saddleback.internal.barrier.DerivedScale;
import dev.saddleback.internal.barrier.Kkt;
import dev.saddleback.internal.barrier.StandardForm;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.methods.Candidate;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.questions.BuildInterior;
import dev.saddleback.internal.questions.Built;
import dev.saddleback.internal.questions.Flaw;
import dev.saddleback.internal.questions.Formulation;
import dev.saddleback.internal.questions.Scale;
import java.util.Optional;

/** One first stage over the scenarios, with the units chosen for both. */
final class ScaledProblem {
    /** A centrality corrector costs a solve, and a second one pays where a factorisation costs this many. */
    private static final double DEAR_FACTORS = 3;

    /** The same where each scenario has its own pace, which leaves the corrector less to do. */
    private static final double DEAR_PACED_FACTORS = 10;

    /** With no more scenarios than these, the worst holds the others up too little for a pace of its own to pay. */
    private static final int MANY = 100;

    final FirstStage first;
    final SecondStage second;
    final Scaling scaling;
    /** The user's first stage, which {@link #first} is unless the scenarios are folded into that. */
    private final FirstStage own;

    private final StandardForm written;

    /** In wary units, and with the scenarios folded where that pays. */
    static ScaledProblem of(FirstStage first, SecondStage second) {
        Optional<Folding> folding = first.java().smooth().isEmpty() ? second.folding() : Optional.empty();
        return new ScaledProblem(
                first,
                folding.map(all -> all.whole(first)).orElse(first),
                folding.map(all -> all.rest).orElse(second),
                true);
    }

    /** The units of the scenarios at a first stage that is fixed. */
    static Scale recourseUnits(FirstStage frozen, SecondStage second) {
        return new ScaledProblem(frozen, frozen, second, true).scaling.second();
    }

    private ScaledProblem(FirstStage own, FirstStage first, SecondStage second, boolean wary) {
        this.own = own;
        this.first = first;
        this.second = second;
        written = form(first, Formulation.AS_WRITTEN);
        scaling = new Scaling(
                written,
                Formula.values(written.formulas()),
                second.form(Formulation.AS_WRITTEN),
                second.sizes,
                wary,
                second.workers.session()::poll);
    }

    /** The same in units that take every number as it stands. */
    ScaledProblem literal() {
        return new ScaledProblem(own, first, second, false);
    }

    boolean isFolded() {
        return first.stage().size() > own.stage().size();
    }

    /** A point as one of the user's first stage, within its bounds. */
    Candidate reported(Candidate point) {
        Candidate inside =
                new Candidate(first.clamp(point.point()), point.recourse(), point.residual(), point.prices());
        return isFolded() ? Folding.unfolded(inside, first, own) : inside;
    }

    /** Has the workers build their blocks. It is empty if presolve finds that a scenario's rows cannot hold. */
    Optional<NewtonSystem> open(Formulation formulation, BuildInterior.Weighting weighting) {
        return open(first, formulation, weighting);
    }

    /** The same with other bounds and sides in the first stage. */
    Optional<NewtonSystem> open(FirstStage stage, Formulation formulation, BuildInterior.Weighting weighting) {
        int[][] complement = second.complement(formulation);
        Built built = second.workers.ask(new BuildInterior(formulation, scaling.second(), weighting));
        if (formulation == Formulation.PRESOLVED
                && built.flaw()
                        .filter(flaw -> flaw.kind() == Flaw.Kind.INFEASIBLE)
                        .isPresent()) {
            return Optional.empty();
        }
        Stopped.unlessSound(built);
        StandardForm form = form(stage, formulation);
        second.workers.session().poll();
        Scale scale = DerivedScale.of(form, written, scaling.first());
        Kkt kkt = new Kkt(
                form, scale, Formula.values(form.formulas(scale)), stage.java().smooth(), 1);
        StandardForm scenario = second.form(formulation);
        BorderedMatrix matrix = new BorderedMatrix(form, scenario.linked, complement, second.workers.session());
        return Optional.of(new NewtonSystem(second.workers, kkt, matrix, new HeadStart(scenario)));
    }

    PathFollowing path(NewtonSystem system, boolean careful) {
        StandardForm own = system.form;
        StandardForm scenarios = second.form(own.formulation);
        boolean test = own.formulation.isTest();
        boolean paced = !test && !careful && second.workers.recipe().scenarios().count() > MANY;
        boolean dear = !test && second.costs().factorCost() > (paced ? DEAR_PACED_FACTORS : DEAR_FACTORS);
        return new PathFollowing(
                system,
                new PathFollowing.Style(
                        own.linearProgram && scenarios.linearProgram && !careful,
                        own.curved || scenarios.curved,
                        dear ? 2 : 1,
                        careful,
                        paced));
    }

    private StandardForm form(FirstStage stage, Formulation formulation) {
        return new StandardForm(
                stage.stage(),
                formulation,
                !stage.java().smooth().isEmpty(),
                second.form(Formulation.AS_WRITTEN).linked);
    }
}
