package dev.saddleback.internal.barrier;

import dev.saddleback.internal.questions.Move;
import java.util.Optional;

/**
 * Notices when a path is jammed against its bounds, and says how far to move it inside. That happens where the solution
 * is far larger than the start, in its values or in its prices: a huge bound binds, or a huge penalty is paid.
 */
public final class Jam {
    /** A step below this is blocked; or below the next, since the worst of many rows often allows little. */
    private static final double SHORT = 0.03;

    private static final double SHORT_AMONG_MANY = 0.003;
    /** A path is jammed after so many blocked steps in a row. */
    private static final int BLOCKED = 2;
    /** What each release multiplies the side that is too small by. */
    private static final double GROWTH = 1e4;
    /** A path that is still jammed after so many releases likely leads to no solution. */
    private static final int MOST_RELEASES = 5;

    private static final double FAR_OUT = 1e6;
    /** A residual below this share of the start's distance blocks nothing. */
    private static final double MET = 1e-7;

    private final double shortStep;
    private double primal;
    private double dual;
    private int primalBlocked;
    private int dualBlocked;
    private int releases;

    /**
     * For a path that started this far inside.
     *
     * @param manyRows whether first-stage variables are in very many rows, of many scenarios or of long ones
     */
    public Jam(double margin, boolean manyRows) {
        shortStep = manyRows ? SHORT_AMONG_MANY : SHORT;
        primal = margin;
        dual = margin;
    }

    /**
     * Notes a step, and gives the move that frees the path if it is jammed.
     *
     * @param primalStep and dualStep: the longest that the bounds allowed
     * @param rows and columns: the residuals of the rows, and of the other equations, after it
     */
    public Optional<Move.Loosen> after(double primalStep, double dualStep, double mu, double rows, double columns) {
        primalBlocked = primalStep < shortStep && rows > MET * primal ? primalBlocked + 1 : 0;
        dualBlocked = dualStep < shortStep && columns > MET * dual ? dualBlocked + 1 : 0;
        if (Math.max(primalBlocked, dualBlocked) < BLOCKED || releases >= MOST_RELEASES) {
            return Optional.empty();
        }
        // Rows that cannot be met call for larger prices, and costs that cannot be balanced for larger values.
        dual *= primalBlocked > 0 ? GROWTH : 1;
        primal *= dualBlocked > 0 ? GROWTH : 1;
        double lack = Math.sqrt(Math.max(1, mu / (primal * dual)));
        primal *= lack;
        dual *= lack;
        primalBlocked = 0;
        dualBlocked = 0;
        releases++;
        return Optional.of(new Move.Loosen(primal, dual));
    }

    /** Whether the path was moved so far out that its size could excuse rows that cannot hold. */
    public boolean isFarOut() {
        return primal > FAR_OUT;
    }
}
