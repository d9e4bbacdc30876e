package dev.saddleback;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/**
 * One scenario's second stage. What is not set is zero. Matrices are read once, and not copied before that.
 *
 * <pre>
 * min over T x1 + W x2 &lt;= h, max over A y1 + B y2 &lt;= c of
 * F2 = x2'Q x2 / 2 + d'x2 + x2'O y2 - y2'S y2 / 2 - t'y2 + smooth(x2, y2)
 * </pre>
 */
public final class Scenario {
    private final Map<String, SimpleMatrix> matrices = new HashMap<>();
    private @Nullable SmoothFunction smooth;

    /** Sets the min player's terms, x2'Q x2 / 2 + d'x2. */
    public Scenario minObjective(SimpleMatrix q, SimpleMatrix d) {
        return set("Q", q).set("d", d);
    }

    /** Sets the max player's terms, -y2'S y2 / 2 - t'y2. */
    public Scenario maxObjective(SimpleMatrix s, SimpleMatrix t) {
        return set("S", s).set("t", t);
    }

    /** Sets the term x2'O y2. */
    public Scenario coupling(SimpleMatrix o) {
        return set("O", o);
    }

    /** Sets T x1 + W x2 &lt;= h. */
    public Scenario minRows(SimpleMatrix t, SimpleMatrix w, SimpleMatrix h) {
        return set("T", t).set("W", w).set("h", h);
    }

    /** Sets A y1 + B y2 &lt;= c. */
    public Scenario maxRows(SimpleMatrix a, SimpleMatrix b, SimpleMatrix c) {
        return set("A", a).set("B", b).set("c", c);
    }

    /** Adds a convex-concave function of (x2, y2). It needs {@link Shape#withSmoothTerm()}. */
    public Scenario smooth(SmoothFunction function) {
        smooth = function;
        return this;
    }

    /** The smooth term, if one was set. */
    public Optional<SmoothFunction> smooth() {
        return Optional.ofNullable(smooth);
    }

    /** The matrix or vector with this symbol in the formula above, if it was set. */
    public Optional<SimpleMatrix> matrix(String symbol) {
        return Optional.ofNullable(matrices.get(symbol));
    }

    private Scenario set(String symbol, SimpleMatrix matrix) {
        matrices.put(symbol, Objects.requireNonNull(matrix, symbol));
        return this;
    }
}
