package dev.saddleback.benchmarks.internal.compare;

import dev.saddleback.Problem;
import dev.saddleback.Risk;
import dev.saddleback.internal.model.RiskTerms;

/** A linear programming library. It is found by name, because only one Maven profile compiles and fetches it. */
public interface Peer {
    /** Whether the extensive form is written under this risk. */
    static boolean takes(Risk risk) {
        return RiskTerms.of(risk).terms().stream()
                .allMatch(term -> term.kind() == RiskTerms.Kind.MEAN || term.kind() == RiskTerms.Kind.CVAR);
    }

    /** Times one of the library's solvers on the extensive form, without the time to assemble that. */
    Timing solve(Problem problem, String solver, double limitSeconds);
}
