package dev.saddleback.internal.methods.integers;

import dev.saddleback.Method;
import dev.saddleback.internal.job.Stopped;
import dev.saddleback.internal.job.Workers;
import dev.saddleback.internal.lanes.Vectors;
import dev.saddleback.internal.linear.CheckedSolve;
import dev.saddleback.internal.linear.LinearAnswer;
import dev.saddleback.internal.linear.LinearProgram;
import dev.saddleback.internal.linear.LinearSolver;
import dev.saddleback.internal.linear.ProgramBuilder;
import dev.saddleback.internal.linear.SolverProvider;
import dev.saddleback.internal.methods.Prices;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Spanning;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Tail;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.questions.ListNumbers;
import dev.saddleback.internal.questions.RecourseSource;
import dev.saddleback.internal.rewrites.Substitution;
import dev.saddleback.internal.risk.Mixture;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The method {@code extensive}: a linear problem with all of its scenarios as one program, for HiGHS. */
public final class Extensive {
    /** The arrays of the program and of its copies take about this many doubles for each coefficient. */
    private static final int DOUBLES_EACH = 10;

    /** A condition holds where its rows are met to this share. */
    private static final double HOLDS = 1e-9;

    /**
     * What the solution says beyond the first stage's point.
     *
     * @param spanning the duals of the constraints across the scenarios
     */
    public record Solved(Prices prices, Map<String, Double> spanning, RecourseSource recourse) {}

    private final TwoStage problem;
    private final Standing standing;
    private final int sign;
    private final Substitution substitution;
    private final List<ListNumbers.Entry> entries = new ArrayList<>();
    private final ProgramBuilder builder = new ProgramBuilder();
    private final Map<String, Integer> spanning = new LinkedHashMap<>();
    private final Map<String, Integer> misses = new LinkedHashMap<>();
    private LinearProgram program;

    /** The problem must be linear and have one player, and its risk must be a mixture of tails. */
    public Extensive(TwoStage problem, Workers workers, Standing standing) {
        this.problem = problem;
        this.standing = standing;
        sign = standing.sign();
        substitution = new Substitution(problem.second());
        workers.reserve((long) DOUBLES_EACH * problem.second().formulas().size());
        workers.askEach(new ListNumbers(), listing -> {
            Stopped.unlessSound(listing.built());
            entries.addAll(listing.entries());
        });
        List<Tail> tails = new Mixture(problem.risk()).tails();
        double mean = tails.stream()
                .filter(tail -> tail.level() == 0)
                .mapToDouble(Tail::weight)
                .sum();
        builder.add(problem.first(), Formula::value, sign, j -> j);
        for (ListNumbers.Entry entry : entries) {
            workers.session().poll();
            builder.add(
                    problem.second(),
                    formula -> substitution.value(formula, entry.numbers()),
                    sign * mean * entry.probability(),
                    j -> j);
        }
        chargeTails(tails.stream().filter(tail -> tail.level() > 0).toList());
        problem.attitude().constraints().forEach(this::span);
        program = builder.build();
    }

    /** Lets the constraints across the scenarios be missed by as little as they must, and names those that are. */
    public List<String> loosen() {
        int[] slacks = misses.values().stream()
                .flatMapToInt(column -> IntStream.of(column, column + 1))
                .toArray();
        LinearProgram elastic = program.within(
                        program.lower(),
                        Vectors.with(program.upper(), slacks, Vectors.filled(slacks.length, Double.POSITIVE_INFINITY)))
                .costing(Vectors.with(new double[program.size()], slacks, Vectors.filled(slacks.length, 1)));
        double[] least;
        try (LinearSolver solver = SolverProvider.solver()) {
            least = optimal(new CheckedSolve(solver, elastic, standing::proceed).solve(LinearSolver.Effort.PLAIN))
                    .point();
        }
        program = program.within(program.lower(), Vectors.with(program.upper(), slacks, Vectors.part(least, slacks)));
        return misses.entrySet().stream()
                .filter(miss -> least[miss.getValue()] + least[miss.getValue() + 1] > CheckedSolve.FEASIBLE)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Leaves a point of both stages within the gap in the standing, or throws {@link Stopped}. */
    public Solved solve() {
        LinearAnswer answer;
        try (LinearSolver solver = SolverProvider.solver()) {
            CheckedSolve solve = new CheckedSolve(solver, program, new Follower());
            standing.measureIn(solve.units().cost());
            answer = optimal(
                    solve.solve(LinearSolver.Effort.PLAIN.toGap(standing.aim()).from(standing.best())));
        }
        standing.settle(answer.point(), answer.objective());
        standing.raise(answer.bound());
        standing.step();
        Map<String, Double> duals = new LinkedHashMap<>();
        spanning.forEach((name, row) -> duals.put(name, sign * entries.size() * answer.duals()[row] + 0.0));
        return new Solved(
                new Prices(Vectors.times(sign, answer.duals()), Vectors.times(sign, answer.reduced())),
                duals,
                recourse(answer));
    }

    private LinearAnswer optimal(LinearAnswer answer) {
        return switch (answer.ending()) {
            case OPTIMAL -> answer;
            case INFEASIBLE ->
                throw program.integers().length > 0 ? Verdicts.infeasible() : Verdicts.infeasibleAnyway();
            case UNBOUNDED -> throw unbounded(answer.point());
            case UNDECIDED -> throw Verdicts.stalled(Method.EXTENSIVE);
        };
    }

    private int offset(int scenario) {
        return problem.first().size() + scenario * problem.second().size();
    }

    private void chargeTails(List<Tail> tails) {
        int[] losses = new int[tails.isEmpty() ? 0 : entries.size()];
        Objective objective = problem.second().objective();
        for (int s = 0; s < losses.length; s++) {
            double[] numbers = entries.get(s).numbers();
            losses[s] = builder.free();
            Map<Integer, Double> terms = new TreeMap<>(Map.of(losses[s], 1.0));
            for (int k = 0; k < objective.linear().size(); k++) {
                terms.put(
                        offset(s) + objective.linear().columns()[k],
                        -sign * substitution.value(objective.linear().coefficients()[k], numbers));
            }
            double constant = sign * substitution.value(objective.constant(), numbers);
            builder.row(terms, constant, constant);
        }
        for (Tail tail : tails) {
            tail(tail.level(), s -> losses[s])
                    .forEach((column, share) -> builder.charge(column, tail.weight() * share));
        }
    }

    /** The row is multiplied by the number of scenarios, so that none is lost in the solver's tolerance. */
    private void span(Spanning constraint) {
        double count = entries.size();
        Map<Integer, Double> terms = new TreeMap<>();
        for (Spanning.Term term : constraint.terms()) {
            tail(term.level(), s -> offset(s) + term.column())
                    .forEach((column, share) -> terms.merge(column, count * term.weight() * share, Double::sum));
        }
        misses.put(constraint.name(), builder.column(0, 0));
        terms.put(misses.get(constraint.name()), 1.0);
        terms.put(builder.column(0, 0), -1.0);
        spanning.put(constraint.name(), builder.row(terms, count * constraint.lower(), count * constraint.upper()));
    }

    /** Terms whose least sum is the mean of the highest share {@code 1 - level} of each scenario's column. */
    private Map<Integer, Double> tail(double level, IntUnaryOperator column) {
        Map<Integer, Double> terms = new TreeMap<>();
        int threshold = level == 0 ? -1 : builder.free();
        double total =
                entries.stream().mapToDouble(ListNumbers.Entry::probability).sum();
        for (int s = 0; s < entries.size(); s++) {
            double probability = entries.get(s).probability();
            if (level == 0) {
                terms.put(column.applyAsInt(s), probability);
                continue;
            }
            Map<Integer, Double> row = new TreeMap<>(Map.of(column.applyAsInt(s), 1.0, threshold, -1.0));
            if (level < 1) {
                int excess = builder.column(0, Double.POSITIVE_INFINITY);
                row.put(excess, -1.0);
                terms.put(excess, probability / (total * (1 - level)));
            }
            builder.row(row, Double.NEGATIVE_INFINITY, 0);
            terms.put(threshold, 1.0);
        }
        return terms;
    }

    private RecourseSource recourse(LinearAnswer answer) {
        Stage second = problem.second();
        double[] point = fulfilled(answer.point());
        List<RecourseSource.Given.Lane> lanes = new ArrayList<>();
        for (int s = 0; s < entries.size(); s++) {
            ListNumbers.Entry entry = entries.get(s);
            double[] own = Arrays.copyOfRange(point, offset(s), offset(s + 1));
            double value = substitution.value(second.objective().constant(), entry.numbers());
            Linear costs = second.objective().linear();
            for (int k = 0; k < costs.size(); k++) {
                value += substitution.value(costs.coefficients()[k], entry.numbers()) * own[costs.columns()[k]];
            }
            int row = problem.first().rows().size() + s * second.rows().size();
            double[] duals = Vectors.times(
                    sign / entry.probability(),
                    Arrays.copyOfRange(answer.duals(), row, row + second.rows().size()));
            lanes.add(new RecourseSource.Given.Lane(entry.scenario(), value, own, duals));
        }
        return new RecourseSource.Given(lanes);
    }

    /** A chance constraint's indicator may be 0 where its condition holds. Set to 1 there, its mean is the probability. */
    private double[] fulfilled(double[] solved) {
        double[] point = solved.clone();
        int rows = problem.second().rows().size();
        int[] indicators = Arrays.stream(problem.second().integers())
                .filter(j -> problem.second().variables().get(j).helper())
                .toArray();
        for (int column : indicators) {
            for (int s = 0; s < entries.size(); s++) {
                int from = problem.first().rows().size() + s * rows;
                point[offset(s) + column] = 1;
                if (IntStream.range(from, from + rows)
                        .anyMatch(row -> program.rows().violation(row, point) > HOLDS)) {
                    point[offset(s) + column] = solved[offset(s) + column];
                }
            }
        }
        return point;
    }

    private Stopped unbounded(double[] ray) {
        int worst = 0;
        for (int j = 0; j < offset(entries.size()); j++) {
            worst = weight(ray, j) > weight(ray, worst) ? j : worst;
        }
        int beyond = worst - problem.first().size();
        String where = beyond < 0
                ? ""
                : " in "
                        + problem.source()
                                .describe(entries.get(beyond / problem.second().size())
                                        .scenario());
        return Stopped.unbounded(variable(worst).name(), where, ray[worst] > 0);
    }

    /** A user's variable that gains along the ray names it best. */
    private double weight(double[] ray, int column) {
        return Math.abs(ray[column])
                * (variable(column).helper() ? 0.5 : program.cost()[column] * ray[column] < 0 ? 2 : 1);
    }

    private Variable variable(int column) {
        int beyond = column - problem.first().size();
        return beyond < 0
                ? problem.first().variables().get(column)
                : problem.second().variables().get(beyond % problem.second().size());
    }

    private final class Follower implements LinearSolver.Watcher {
        @Override
        public void poll() {
            standing.proceed();
        }

        @Override
        public void improved(double[] point) {
            if (standing.offer(point, program.objective(point))) {
                standing.step();
            }
        }

        @Override
        public void bounded(double bound) {
            standing.raise(bound);
            standing.step();
        }
    }
}
