package dev.saddleback;

import dev.saddleback.internal.first.StructuredOperator;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import dev.saddleback.internal.rewrites.StageDraft;
import dev.saddleback.internal.scenarios.CallbackLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * States a problem in the paper's terms. What is not set is zero. The variables are named {@code x[1]}, ... and {@code
 * y[1]}, ..., and those of the second stage {@code x2[1]} and {@code y2[1]}.
 *
 * <pre>
 * min over x, max over y of  f(x) + psi1(x, y) - g(y) + E[psi2]
 * psi1 = x'Q x / 2 + d'x + x'O y - y'S y / 2 - t'y + smooth(x, y)
 * </pre>
 */
public final class ProblemBuilder {
    private final int nx;
    private final int ny;
    private final Map<Player, SimpleMatrix[]> objectives = new EnumMap<>(Player.class);
    private final Map<Player, ProximalOperator> operators = new EnumMap<>(Player.class);
    private final List<SmoothFunction> smooth = new ArrayList<>();
    private final List<JavaTerms.Cardinality> cardinalities = new ArrayList<>();
    private final Set<Integer> integers = new TreeSet<>();
    private final Set<Integer> recourseIntegers = new TreeSet<>();
    private @Nullable SimpleMatrix coupling;
    private double[] start;
    private Scenarios.@Nullable Callback scenarios;

    ProblemBuilder(int minVariables, int maxVariables) {
        if (minVariables < 0 || maxVariables < 0) {
            throw new InvalidInputException("A first stage cannot have " + minVariables + " and " + maxVariables
                    + " variables. Give 0 or more.");
        }
        nx = minVariables;
        ny = maxVariables;
        start = new double[nx + ny];
    }

    /** Sets x'Q x / 2 + d'x. Q may be indefinite. */
    public ProblemBuilder minObjective(SimpleMatrix q, SimpleMatrix d) {
        objectives.put(Player.MIN, new SimpleMatrix[] {checked("Q", q, nx, nx), checked("d", d, nx, 1)});
        return this;
    }

    /** Sets -y'S y / 2 - t'y. */
    public ProblemBuilder maxObjective(SimpleMatrix s, SimpleMatrix t) {
        objectives.put(Player.MAX, new SimpleMatrix[] {checked("S", s, ny, ny), checked("t", t, ny, 1)});
        return this;
    }

    /** Sets x'O y. */
    public ProblemBuilder coupling(SimpleMatrix o) {
        coupling = checked("O", o, nx, ny);
        return this;
    }

    /** Adds a smooth function of (x, y) that is concave in y. */
    public ProblemBuilder smooth(SmoothFunction function) {
        smooth.add(Objects.requireNonNull(function));
        return this;
    }

    /** Sets the min player's nonsmooth term and feasible set. An operator of your own rules out the interior method. */
    public ProblemBuilder f(ProximalOperator operator) {
        operators.put(Player.MIN, Objects.requireNonNull(operator));
        return this;
    }

    /** The same for the max player. It must be convex. */
    public ProblemBuilder g(ProximalOperator operator) {
        operators.put(Player.MAX, Objects.requireNonNull(operator));
        return this;
    }

    /**
     * Adds the weight wherever the argument is above 0, as in equation 3.9. The argument is given (x, y), and must depend
     * on x alone. Values up to 1e-8 count as 0.
     */
    public ProblemBuilder positive(double weight, SmoothFunction argument) {
        Proximals.checkWeight(weight);
        cardinalities.add(new JavaTerms.Cardinality(weight, Objects.requireNonNull(argument)));
        return this;
    }

    /** Makes these first-stage variables whole numbers. They are counted from 0, through x and then y. */
    public ProblemBuilder integers(int... positions) {
        Arrays.stream(positions).forEach(integers::add);
        return this;
    }

    /** The same for the second stage, through x2 and then y2. */
    public ProblemBuilder recourseIntegers(int... positions) {
        Arrays.stream(positions).forEach(recourseIntegers::add);
        return this;
    }

    /** Sets where the iteration begins. */
    public ProblemBuilder start(double[] x, double[] y) {
        start = Arrays.copyOf(checked("The start of x", x, nx), nx + ny);
        System.arraycopy(checked("The start of y", y, ny), 0, start, nx, ny);
        return this;
    }

    /** Sets this many equally likely scenarios. */
    public ProblemBuilder scenarios(int count, Shape shape, ScenarioCallback callback) {
        return scenarios(count, shape, callback, new double[0]);
    }

    /** Sets one scenario for each weight. The weights are rescaled to sum to 1. */
    public ProblemBuilder scenarios(double[] weights, Shape shape, ScenarioCallback callback) {
        double total =
                Arrays.stream(checked("The weights", weights, weights.length)).sum();
        if (!(total > 0 && Double.isFinite(total)) || Arrays.stream(weights).anyMatch(weight -> weight < 0)) {
            throw new InvalidInputException("The weights sum to " + total
                    + ", or one is negative. Give weights of 0 or more with a positive sum.");
        }
        return scenarios(
                weights.length,
                shape,
                callback,
                Arrays.stream(weights).map(weight -> weight / total).toArray());
    }

    /**
     * The problem as stated so far.
     *
     * @throws InvalidInputException if an operator does not fit its player's variables
     */
    public Problem build() {
        List<Variable> variables = new ArrayList<>();
        for (int j = 0; j < nx + ny; j++) {
            variables.add(new Variable(
                    j < nx ? "x[" + (j + 1) + "]" : "y[" + (j - nx + 1) + "]",
                    j < nx ? Player.MIN : Player.MAX,
                    Formula.MINUS_INFINITY,
                    Formula.INFINITY,
                    start[j]));
        }
        StageDraft draft = new StageDraft(new Stage(variables, List.of(), Objective.NONE));
        objectives.forEach((player, terms) -> {
            int offset = player == Player.MIN ? 0 : nx;
            addProducts(draft, terms[0], offset, offset, 0.5 * player.sign());
            for (int j = 0; j < terms[1].getNumRows(); j++) {
                draft.addAffine(player.sign() * terms[1].get(j), Linear.of(offset + j, Formula.ONE), 0);
            }
        });
        if (coupling != null) {
            addProducts(draft, coupling, 0, nx, 1);
        }
        Map<Player, ProximalOperator> own = new EnumMap<>(Player.class);
        Map<Player, JavaTerms.Ball> balls = new EnumMap<>(Player.class);
        operators.forEach((player, operator) -> {
            if (operator instanceof StructuredOperator terms) {
                terms.addTo(new StructuredOperator.Target(
                        draft, player, player == Player.MIN ? 0 : nx, player == Player.MIN ? nx : ny, balls));
            } else {
                own.put(player, operator);
            }
        });
        Stage second = scenarios == null ? Stage.NONE : new CallbackLayout(scenarios).stage();
        JavaTerms java = new JavaTerms(List.copyOf(smooth), own, balls, List.copyOf(cardinalities));
        return new TwoStage(
                marked(draft.stage(), integers, nx + ny, "first"),
                marked(second, recourseIntegers, second.size(), "second"),
                scenarios == null ? new Scenarios.Drawn(1, 0, Sampling.MC) : scenarios,
                java,
                List.of(),
                0);
    }

    private static Stage marked(Stage stage, Set<Integer> whole, int size, String which) {
        List<Variable> variables = new ArrayList<>(stage.variables());
        for (int j : whole) {
            if (j < 0 || j >= size) {
                throw new InvalidInputException("The " + which + " stage has " + size
                        + " variables, and none at the position " + j + ". Count them from 0.");
            }
            variables.set(j, variables.get(j).asInteger());
        }
        return whole.isEmpty() ? stage : stage.withVariables(variables);
    }

    private ProblemBuilder scenarios(int count, Shape shape, ScenarioCallback callback, double[] probabilities) {
        if (count < 1 || count > Scenarios.LIMIT) {
            throw new InvalidInputException("The number of scenarios is " + count + ". Give from 1 up to the limit of "
                    + Scenarios.LIMIT + ".");
        }
        scenarios = new Scenarios.Callback(count, Objects.requireNonNull(callback), shape, nx, ny, 0, probabilities);
        return this;
    }

    private static void addProducts(
            StageDraft draft, SimpleMatrix matrix, int rowOffset, int columnOffset, double factor) {
        for (int i = 0; i < matrix.getNumRows(); i++) {
            for (int j = 0; j < matrix.getNumCols(); j++) {
                draft.addProduct(rowOffset + i, columnOffset + j, factor * matrix.get(i, j));
            }
        }
    }

    /** A copy of a finite matrix of this size. */
    static SimpleMatrix checked(String name, SimpleMatrix matrix, int rows, int columns) {
        if (matrix.getNumRows() != rows || matrix.getNumCols() != columns) {
            throw new InvalidInputException(name + " is " + matrix.getNumRows() + " x " + matrix.getNumCols()
                    + ". Give " + rows + " x " + columns + ".");
        }
        if (matrix.hasUncountable()) {
            throw new InvalidInputException(name + " has an entry that is NaN or infinite. Give finite numbers.");
        }
        return matrix.copy();
    }

    /** A copy of a finite vector of this length. */
    static double[] checked(String name, double[] vector, int length) {
        if (vector.length != length || !Arrays.stream(vector).allMatch(Double::isFinite)) {
            throw new InvalidInputException(name + " has " + vector.length
                    + " entries, or one that is NaN or infinite. Give " + length + " finite numbers.");
        }
        return vector.clone();
    }
}
