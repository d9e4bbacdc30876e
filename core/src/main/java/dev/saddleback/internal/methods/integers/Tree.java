package dev.saddleback.internal.methods.integers;

import dev.saddleback.Method;
import dev.saddleback.Status;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.linear.LinearProgram;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Branch and bound over the first stage's integers. It takes the box with the lowest bound, and dives from there. */
public final class Tree {
    private static final String OPEN = "open boxes";

    /** A dive goes on while its bound is within this share of the gap. */
    private static final double DIVE = 0.25;

    /** More would take hundreds of megabytes that no budget counts. */
    private static final int MOST_OPEN = 1_000_000;

    /** So many boxes in a row with no bound of their own end the search. */
    private static final int MOST_FAILURES = 100;

    /** @param split what made it, unless it is the root or was resumed */
    private record Node(
            @Nullable Box box, double bound, int depth, long number, Branching.@Nullable Split split, boolean up) {}

    private final NodeSolver solver;
    private final Standing standing;
    private final Branching branching;
    private final int[] integers;
    private final double[] lower;
    private final double[] upper;
    private final PriorityQueue<Node> open =
            new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparingLong(node -> -node.number()));
    private @Nullable Node current;

    /** The lowest bound of a box that is not searched further. */
    private double left = Double.POSITIVE_INFINITY;

    private long made;
    private int failures;

    public Tree(TwoStage problem, NodeSolver solver, Standing standing) {
        this.solver = solver;
        this.standing = standing;
        Stage first = problem.first();
        int[] linked = Inequality.linked(problem.second());
        integers = Arrays.stream(first.integers())
                .boxed()
                .sorted(Comparator.comparing(j -> Arrays.binarySearch(linked, j) < 0))
                .mapToInt(j -> j)
                .toArray();
        lower = first.variables().stream()
                .mapToDouble(variable -> variable.lower().value())
                .toArray();
        upper = first.variables().stream()
                .mapToDouble(variable -> variable.upper().value())
                .toArray();
        for (int j : integers) {
            lower[j] = LinearProgram.wholeAbove(lower[j]);
            upper[j] = LinearProgram.wholeBelow(upper[j]);
        }
        branching = new Branching(integers, first.size(), solver);
    }

    /** Leaves decisions within the gap in the standing, or throws {@link Stopped}. */
    public void search() {
        standing.resumed(OPEN)
                .ifPresentOrElse(
                        this::restore, () -> open.add(new Node(null, Double.NEGATIVE_INFINITY, 0, 0, null, false)));
        standing.keep(this::saved);
        current = open.poll();
        while (current != null) {
            standing.proceed();
            Node child = visit(current);
            current = null;
            double least = least();
            double best = Math.min(standing.loss(), solver.hope());
            if (child != null && child.bound() > least + DIVE * Math.max(0, best - least)) {
                open.add(child);
                child = null;
            }
            while (!open.isEmpty() && open.element().bound() >= standing.cutoff()) {
                leave(open.remove().bound());
            }
            current = child != null ? child : open.poll();
            standing.raise(Math.min(left, current == null ? left : Math.min(least, current.bound())));
            standing.step();
            if (open.size() > MOST_OPEN) {
                throw new Stopped(
                        Status.ITERATION_LIMIT,
                        "The search has a million open branches. Raise Settings.withMipGap, or try Settings.withMethod(Method.EXTENSIVE).");
            }
        }
        standing.raise(left);
        if (left == Double.POSITIVE_INFINITY && standing.best().length == 0) {
            throw Verdicts.infeasible();
        }
        if (!standing.closed()) {
            throw Verdicts.stalled(Method.CUTS);
        }
    }

    /** Gives the child to dive into, if the box is split. */
    private @Nullable Node visit(Node node) {
        double[] low = lower.clone();
        double[] high = upper.clone();
        Box.apply(node.box(), low, high);
        if (IntStream.range(0, low.length).anyMatch(j -> low[j] > high[j])) {
            return null;
        }
        NodeSolver.Estimate estimate = solver.solve(low.clone(), high.clone(), node.depth(), least());
        failures = estimate.bound() == Double.NEGATIVE_INFINITY ? failures + 1 : 0;
        if (failures > MOST_FAILURES) {
            throw Verdicts.stalled(Method.CUTS);
        }
        if (node.split() != null) {
            branching.learn(node.split(), node.up(), estimate.bound() - node.bound());
        }
        double bound = Math.max(node.bound(), estimate.bound());
        if (bound >= standing.cutoff()) {
            leave(bound);
            return null;
        }
        if (estimate.postponed()) {
            open.add(new Node(node.box(), bound, node.depth(), ++made, null, false));
            return null;
        }
        Box box = fixByReducedCosts(node.box(), estimate, low, high);
        Branching.Split split = branching
                .choose(estimate, low, high, Math.min(standing.cutoff(), solver.hope()))
                .orElse(null);
        if (split == null && !Objects.equals(box, node.box())) {
            return new Node(box, bound, node.depth() + 1, ++made, null, false);
        }
        if (split == null) {
            leave(bound);
            return null;
        }
        int j = split.column();
        Node down = new Node(new Box(box, j, low[j], split.floor()), bound, node.depth() + 1, ++made, split, false);
        Node up = new Node(new Box(box, j, split.floor() + 1, high[j]), bound, node.depth() + 1, ++made, split, true);
        boolean upwards = split.value() - split.floor() >= 0.5;
        open.add(upwards ? down : up);
        return upwards ? up : down;
    }

    /** An integer stays at its bound if one step from there costs more than the cutoff leaves. */
    private @Nullable Box fixByReducedCosts(
            @Nullable Box parent, NodeSolver.Estimate estimate, double[] low, double[] high) {
        Box box = parent;
        for (int j : estimate.reduced().length == 0 ? new int[0] : integers) {
            double value = estimate.reduced()[j] > 0 ? low[j] : high[j];
            double beyond =
                    estimate.bound() + Math.abs(estimate.reduced()[j]) * (1 - Math.abs(estimate.point()[j] - value));
            if (low[j] < high[j] && beyond >= standing.cutoff()) {
                leave(beyond);
                low[j] = value;
                high[j] = value;
                box = new Box(box, j, value, value);
            }
        }
        return box;
    }

    private double least() {
        return open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().bound();
    }

    private void leave(double bound) {
        left = Math.min(left, bound);
    }

    /** After {@link #left}, each open box as its bound, its depth, its number of changes, and those. */
    private Map<String, double[]> saved() {
        DoubleStream.Builder all = DoubleStream.builder().add(left);
        Stream.concat(Stream.ofNullable(current), open.stream()).forEach(node -> {
            List<Box> parts =
                    Stream.iterate(node.box(), Objects::nonNull, Box::parent).toList();
            all.add(node.bound()).add(node.depth()).add(parts.size());
            parts.forEach(part -> all.add(part.column()).add(part.lower()).add(part.upper()));
        });
        Map<String, double[]> state = new TreeMap<>(solver.saved());
        state.put(OPEN, all.build().toArray());
        return state;
    }

    private void restore(double[] saved) {
        left = saved[0];
        for (int at = 1; at < saved.length; at += 3 + 3 * (int) saved[at + 2]) {
            Box box = null;
            for (int k = 1; k <= saved[at + 2]; k++) {
                box = new Box(box, (int) saved[at + 3 * k], saved[at + 3 * k + 1], saved[at + 3 * k + 2]);
            }
            open.add(new Node(box, saved[at], (int) saved[at + 1], ++made, null, false));
        }
    }
}
