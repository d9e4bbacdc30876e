package dev.saddleback.benchmarks.internal.compare;

import dev.saddleback.Problem;

/** A linear programming library. It is found by name, because only one Maven profile compiles and fetches it. */
public interface Peer {
    /** Times one of the library's solvers on the extensive form, without the time to assemble that. */
    Timing solve(Problem problem, String solver, double limitSeconds);
}
