package dev.saddleback.internal.methods.integers;

import dev.saddleback.Method;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.linear.LinearAnswer;
import dev.saddleback.internal.linear.LinearProgram;
import dev.saddleback.internal.methods.cuts.Cut;
import dev.saddleback.internal.methods.cuts.Oracle;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.GroupLosses;
import dev.saddleback.internal.questions.KeepLosses;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.risk.Mixture;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Solves the scenarios at a point, on the workers, and gives the master the cuts that follow. */
final class Passes {
    /** A pass that may be broken off goes through the groups in so many parts, if each then has the next figure. */
    private static final int PARTS = 4;

    private static final int FEWEST_IN_PART = 8;

    /** A block's first scenario costs as much as several others, so a narrower block is not divided among the parts. */
    private static final int WIDE = 32;

    private final Workers workers;
    private final CutMaster master;
    private final Mixture risk;
    private final int[] linked;
    private final GroupLosses grouping;
    private final RecourseSource.Simplex relaxed;
    private int turn;

    Passes(TwoStage problem, Workers workers, CutMaster master, LinearProgram first) {
        this.workers = workers;
        this.master = master;
        risk = new Mixture(problem.risk());
        linked = Inequality.linked(problem.second());
        grouping = new GroupLosses(master.groups());
        relaxed = RecourseSource.Simplex.relaxed(
                problem.cautious().sign(), wholeBounds(first, first.lower(), -1), wholeBounds(first, first.upper(), 1));
        workers.reserve(3L + linked.length);
    }

    /**
     * Gives the relaxed loss of the second stage, unless it has none there.
     *
     * @param own whether the point is whole and nothing is relaxed, so that an unbounded scenario settles the problem
     */
    OptionalDouble full(double[] point, boolean own) {
        if (!(cutOff(ask(point, relaxed, own)) instanceof Oracle.Priced priced)) {
            return OptionalDouble.empty();
        }
        Cut cut = priced.cut();
        if (grouping.groups() == 1) {
            master.add(0, cut.at(), cut.value(), cut.slopes());
        } else {
            workers.ask(grouping).groups().forEach(group -> add(group, cut));
        }
        return OptionalDouble.of(cut.value());
    }

    boolean haveParts() {
        return grouping.groups() >= PARTS * FEWEST_IN_PART;
    }

    /**
     * The same part by part, and without a loss as soon as that is known to pass the master's estimate by enough.
     */
    OptionalDouble until(double[] point, LinearAnswer estimate, double enough) {
        double loss = 0;
        double excess = 0;
        for (int done = 0; done < PARTS; done++) {
            Optional<List<GroupLosses.Group>> groups =
                    excess > enough && master.cutsOff(estimate) ? Optional.empty() : part(point);
            if (groups.isEmpty()) {
                return OptionalDouble.empty();
            }
            for (GroupLosses.Group group : groups.get()) {
                loss += group.loss();
                excess += group.loss() - master.loss(estimate, group.number());
            }
        }
        return OptionalDouble.of(loss);
    }

    /** Solves the next part of the groups, and gives them unless a scenario of theirs has no recourse. */
    Optional<List<GroupLosses.Group>> part(double[] point) {
        int part = turn;
        turn = (turn + 1) % PARTS;
        if (!(cutOff(ask(point, relaxed.only(runs(part)), false)) instanceof Oracle.Priced priced)) {
            return Optional.empty();
        }
        List<GroupLosses.Group> groups = workers.ask(grouping).groups().stream()
                .filter(group -> partOf(group.number()) == part)
                .toList();
        groups.forEach(group -> add(group, priced.cut()));
        return Optional.of(groups);
    }

    /** The loss with the second stage's integers; infinite if it has none. It gives no cut. */
    double exact(double[] whole) {
        Oracle.Pass pass = ask(whole, RecourseSource.Simplex.whole(relaxed.sign(), 0), true);
        if (pass instanceof Oracle.Undecided) {
            throw Verdicts.stalled(Method.CUTS);
        }
        return pass instanceof Oracle.Priced priced ? priced.cut().value() : Double.POSITIVE_INFINITY;
    }

    /** Adds the feasibility cuts of a pass that has some. */
    private Oracle.Pass cutOff(Oracle.Pass pass) {
        for (Cut cut : pass instanceof Oracle.Excluded excluded ? excluded.cuts() : List.<Cut>of()) {
            if (!Double.isFinite(cut.value())) {
                throw Verdicts.infeasible();
            }
            master.add(CutMaster.FEASIBILITY, cut.at(), cut.value(), cut.slopes());
        }
        return pass;
    }

    private void add(GroupLosses.Group group, Cut all) {
        master.add(group.number(), all.at(), group.loss(), group.slopes());
    }

    /** Neighbouring blocks lie on different workers. */
    private int partOf(int group) {
        int lanes = workers.recipe().lanes();
        int blocks = (workers.recipe().scenarios().count() + lanes - 1) / lanes;
        return lanes >= WIDE || blocks < 2 * PARTS
                ? group % PARTS
                : (int) ((long) start(group) / lanes * PARTS / blocks);
    }

    private int[] runs(int part) {
        return IntStream.range(0, grouping.groups())
                .filter(group -> partOf(group) == part)
                .flatMap(group -> IntStream.of(start(group), start(group + 1)))
                .toArray();
    }

    private int start(int group) {
        return grouping.start(group, workers.recipe().scenarios().count());
    }

    private Oracle.Pass ask(double[] point, RecourseSource.Simplex source, boolean own) {
        try {
            return Oracle.pass(workers, risk, linked, new KeepLosses(point, source, source.sign(), true));
        } catch (Stopped stopped) {
            if (stopped.status() == Status.UNBOUNDED && !own) {
                throw new Stopped(
                        Status.NUMERICAL_ERROR,
                        "Without its integrality a scenario is unbounded, so the problem is unbounded or infeasible. Settings.withMethod(Method.EXTENSIVE) decides which.");
            }
            throw stopped;
        }
    }

    private double[] wholeBounds(LinearProgram first, double[] bounds, int side) {
        return Arrays.stream(linked)
                .mapToDouble(j -> first.isInteger(j) ? bounds[j] : side * Double.POSITIVE_INFINITY)
                .toArray();
    }
}
