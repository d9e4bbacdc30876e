package dev.saddleback;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;

/** The first-stage decisions. A stop at a limit still gives the last point. */
public interface Solution extends Result {
    /** What the point is known to be. */
    enum Kind {
        /** The problem is convex-concave, so the point is a global saddle point. */
        SADDLE_POINT,
        /** The first stage may be nonconvex, so other starts may find better points. */
        STATIONARY_POINT,
        /** The job did not end as solved. */
        UNSOLVED,
        /** The problem has integers, and no decisions do better than {@link #bound()}. */
        GLOBAL_OPTIMUM
    }

    /** One of the distinct points that the starts led to. */
    interface Local {
        double objective();

        Map<String, Double> variables();

        /** How many starts ended here. */
        int starts();
    }

    Kind kind();

    /** The method that ran; {@link Method#AUTO} only if the job stopped before one was chosen. */
    Method method();

    /** NaN if no point was evaluated. */
    double objective();

    /** The paper's Res.val, or for {@link Method#INTERIOR} the largest relative KKT error, or for {@link Method#CUTS} the proven relative gap. NaN without a point. */
    double residual();

    int iterations();

    int scenarios();

    /** How many scenarios were drawn again because they were not convex-concave. */
    int redrawn();

    /** The first-stage variables, in the model's order. */
    Map<String, Double> variables();

    /**
     * One first-stage variable, such as {@code "x[1]"}.
     *
     * @throws InvalidInputException if there is none of that name
     */
    double value(String name);

    /**
     * One member of an indexed variable: {@code value("ship", "north", 3)} is {@code value("ship[north,3]")}.
     *
     * @throws InvalidInputException if there is no such member
     */
    default double value(String name, Object... members) {
        return value(indexed(name, members));
    }

    /**
     * All members of an indexed variable, in the model's order, by what stands in their brackets.
     *
     * @throws InvalidInputException if there is no indexed variable of that name
     */
    default Map<String, Double> values(String name) {
        Map<String, Double> members = new LinkedHashMap<>();
        variables().forEach((whole, value) -> {
            if (whole.startsWith(name + "[")) {
                members.put(whole.substring(name.length() + 1, whole.length() - 1), value);
            }
        });
        if (members.isEmpty()) {
            throw new InvalidInputException(
                    name + " has no members, but the one value " + value(name) + ". Read it with Solution.value.");
        }
        return Collections.unmodifiableMap(members);
    }

    /**
     * For each first-stage constraint, how fast the objective grows with its right side; for a range, with the end that
     * binds. Empty without a solution.
     */
    Map<String, Double> duals();

    /**
     * One of {@link #duals()}.
     *
     * @throws InvalidInputException if there is none of that name
     */
    double dual(String constraint);

    /** The same for one member of an indexed constraint, named as in {@link #value(String, Object...)}. */
    default double dual(String constraint, Object... members) {
        return dual(indexed(constraint, members));
    }

    /** For each first-stage variable, how fast the objective grows with its binding bound. Empty without a solution. */
    Map<String, Double> reducedCosts();

    /** The two stages' shares of the objective: the first stage's own terms, and then the second's. */
    List<Double> stages();

    /** The distinct local solutions, best first; empty unless several starts were asked for. */
    List<Local> localSolutions();

    /** Present if the problem has a {@link Risk} other than the mean, or constraints across the scenarios. */
    default Optional<Exposure> exposure() {
        return Optional.empty();
    }

    /** The plain expectation of the objective at the decisions. Without a {@link Risk}, it is the objective. */
    default double expected() {
        return exposure().map(Exposure::expected).orElse(objective());
    }

    /** Present for a solved problem with a second stage, if {@link Settings#withOutcomes} asked for it. */
    Optional<Outcomes> outcomes();

    /** Present for a solved problem with a second stage, if {@link Settings#withDetails} asked for it. */
    Optional<Details> details();

    /**
     * With {@link Settings#withPrecision}: the true gap of these decisions is below this with 95% confidence. It is
     * infinite if the job ended before it had a bound.
     */
    OptionalDouble gapBound();

    /** With integers: no decisions do better than this on the problem's scenarios. Infinite if nothing is proven. */
    default OptionalDouble bound() {
        return OptionalDouble.empty();
    }

    /** With integers: the distance to {@link #bound()} as a share of the objective. Infinite without both. */
    default OptionalDouble gap() {
        return OptionalDouble.empty();
    }

    private static String indexed(String name, Object... members) {
        StringJoiner subscripts = new StringJoiner(",", "[", "]").setEmptyValue("");
        for (Object member : members) {
            subscripts.add(member.toString());
        }
        return name + subscripts;
    }
}
