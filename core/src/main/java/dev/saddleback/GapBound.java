package dev.saddleback;

/** How far fixed decisions are from a saddle point of the true problem, estimated by replication. */
public interface GapBound extends Result {
    /** The mean of the replications' duality gaps. Its expectation is at least the true gap. */
    double estimate();

    /** The true duality gap is below this with 95% confidence. */
    double bound();

    /** 1 for a table or a whole finite distribution, whose gap is computed exactly and tells nothing of sampling error. */
    int replications();

    /** The scenarios in each replication. */
    int scenarios();
}
