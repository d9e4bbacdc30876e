package dev.saddleback.cli.internal.terminal;

import dev.saddleback.events.NodeStatus;
import java.util.List;

/** The nodes of a set, and below them the jobs that they have now. */
public final class NodeTable {
    private NodeTable() {}

    public static String of(List<NodeStatus> nodes) {
        Columns table = new Columns();
        Columns jobs = new Columns();
        table.add("node", "version", "workers", "heap in use", "budget held", "running", "queued");
        jobs.add("job", "of", "on", "state", "budget held", "iteration", "residual");
        boolean busy = false;
        for (NodeStatus node : nodes) {
            if (!node.answers()) {
                table.add(node.address(), "no answer");
                continue;
            }
            table.add(
                    node.address(),
                    node.version(),
                    node.workers(),
                    (node.heapUsed() >> 20) + " of " + megabytes(node.heap()),
                    (node.heapReserved() >> 20) + " of " + megabytes(node.heapBudget()),
                    count(node, "running"),
                    count(node, "queued"));
            for (NodeStatus.JobStatus job : node.jobs()) {
                if (!job.state().equals("ended")) {
                    busy = true;
                    jobs.add(
                            job.id(),
                            job.coordinator(),
                            node.address(),
                            job.state(),
                            megabytes(job.heapReserved()),
                            job.iteration(),
                            Notation.rounded(job.residual(), 2));
                }
            }
        }
        return table + (busy ? "\n" + jobs : "");
    }

    private static long count(NodeStatus node, String state) {
        return node.jobs().stream().filter(job -> job.state().equals(state)).count();
    }

    private static String megabytes(long bytes) {
        return (bytes >> 20) + " MB";
    }
}
