package dev.saddleback;

import java.util.Locale;

/** How a problem is solved. */
public enum Method {
    /** {@link #ACCELERATED} where the paper's assumptions hold. {@link #INTERIOR} otherwise, and for a very large second stage, a convex problem without one, or where the accelerated method cannot finish. */
    AUTO,
    /** Algorithms 1 and 2 of Sun and Chen (2025), as printed. */
    IPPGDA,
    /** For the paper's class: solves a local second-order model of the recourse between passes. */
    ACCELERATED,
    /** A primal-dual interior-point method, for any convex-concave recourse. */
    INTERIOR,
    /** A stabilised cutting-plane method, which solves each scenario on its own. It takes every {@link Risk}, and integers. */
    CUTS,
    /** The whole of a linear problem as one program, for HiGHS. It needs the module {@code saddleback-integers}. */
    EXTENSIVE;

    /** The name in results and on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
