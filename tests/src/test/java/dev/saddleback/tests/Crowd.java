package dev.saddleback.tests;

import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Job;
import java.util.ArrayList;
import java.util.List;

/** Many jobs, each with an answer of its own. */
final class Crowd {
    private Crowd() {}

    static void twoHundredInARow(Engine engine) throws Exception {
        for (int target = 0; target < 200; target++) {
            Problems.assertHits(target, Await.result(engine.submit(Problems.aimingAt(target), Settings.defaults())));
        }
    }

    /** Spread over the engines and the methods. */
    static void sixteenAtOnce(Engine... engines) throws Exception {
        List<Method> methods = List.of(Method.IPPGDA, Method.ACCELERATED, Method.INTERIOR);
        List<Job<Solution>> jobs = new ArrayList<>();
        for (int target = 0; target < 16; target++) {
            jobs.add(engines[target % engines.length].submit(
                    Problems.aimingAt(target), Problems.by(methods.get(target % 3))));
        }
        for (int target = 0; target < 16; target++) {
            Problems.assertHits(target, Await.result(jobs.get(target)));
        }
    }
}
