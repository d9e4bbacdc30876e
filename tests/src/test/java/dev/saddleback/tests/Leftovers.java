package dev.saddleback.tests;

import java.util.regex.Pattern;

/** Looks in a JVM's heap for what only a running job should have. */
final class Leftovers {
    private static final Pattern OF_A_JOB = Pattern.compile(
            "(?m) dev\\.saddleback\\.internal\\.(workers\\.(Crew|ScenarioWorker|Holding)|routing\\.Router"
                    + "|coordinator\\.JobSession|recourse\\.Shards)$");

    private Leftovers() {}

    static boolean in(long pid) throws Exception {
        return OF_A_JOB.matcher(Jvm.liveObjects(pid)).find();
    }

    static void awaitNone(long pid) throws Exception {
        Await.until("the jobs' actors and shards to go from process " + pid, () -> !in(pid));
    }
}
