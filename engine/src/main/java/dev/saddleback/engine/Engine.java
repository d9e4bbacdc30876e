package dev.saddleback.engine;

import dev.saddleback.Diagnosis;
import dev.saddleback.Evaluation;
import dev.saddleback.GapBound;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.events.Event;
import dev.saddleback.internal.cluster.Client;
import dev.saddleback.internal.engine.Jobs;
import dev.saddleback.internal.engine.Platform;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorSystem;

/**
 * Runs jobs, any number at once and from any thread. Make one, share it, and close it at the end.
 *
 * <pre>{@code
 * try (Engine engine = Engine.local()) {
 *     Solution solution = engine.submit(problem, Settings.defaults()).result().toCompletableFuture().join();
 * }
 * }</pre>
 */
public final class Engine implements AutoCloseable {
    private final Jobs jobs;

    private Engine(Platform platform) {
        jobs = new Jobs(platform);
    }

    /** An engine with an actor system of its own, and a worker for each core. */
    public static Engine local() {
        return local(Runtime.getRuntime().availableProcessors());
    }

    /** An engine with an actor system of its own. All jobs share the workers' threads. */
    public static Engine local(int workers) {
        return new Engine(Platform.local(workers));
    }

    /** An engine inside the host's actor system. Workers get threads of their own, and closing leaves the host running. */
    public static Engine on(ActorSystem<?> host, int workers) {
        return new Engine(Platform.hosted(host, workers));
    }

    /**
     * An engine whose workers are on {@link Node}s. It returns at once; each job waits for its nodes.
     *
     * @throws InvalidInputException if the settings are unsafe, or the address to bind cannot be had
     */
    public static Engine cluster(ClusterSettings settings) {
        return new Engine(Client.connect(settings.network()));
    }

    /** Finds the first-stage decisions. */
    public Job<Solution> submit(Problem problem, Settings settings) {
        TwoStage model = TwoStage.of(problem);
        return new JobHandle<>(jobs.solve(Programs.solve(model, settings), model, settings, null));
    }

    /**
     * The same, with a listener that gets every event, in order and off the solver's threads. Events queue for a slow
     * listener. The result waits up to ten seconds for it to take the last one, and {@link #close()} up to a minute.
     */
    public Job<Solution> submit(Problem problem, Settings settings, Consumer<Event> listener) {
        TwoStage model = TwoStage.of(problem);
        return new JobHandle<>(
                jobs.solve(Programs.solve(model, settings), model, settings, Objects.requireNonNull(listener)));
    }

    /** Finds the problem's sizes and ranges, which assumptions hold, and which method would run. */
    public Job<Diagnosis> check(Problem problem, Settings settings) {
        return new JobHandle<>(jobs.run(Programs.check(TwoStage.of(problem), settings), settings));
    }

    /** Finds the value of fixed first-stage decisions, on fresh draws or on the problem's table. */
    public Job<Evaluation> evaluate(Problem problem, Map<String, Double> decisions, Settings settings) {
        return new JobHandle<>(jobs.run(Programs.evaluate(TwoStage.of(problem), decisions, settings), settings));
    }

    /** Bounds the true duality gap of fixed decisions, from this many fresh samples of the problem's size. */
    public Job<GapBound> gap(Problem problem, Map<String, Double> decisions, int replications, Settings settings) {
        return new JobHandle<>(
                jobs.run(Programs.gap(TwoStage.of(problem), decisions, replications, settings), settings));
    }

    /** The actor system that the engine runs on, for materialising {@link Job#events()}. */
    public ActorSystem<?> system() {
        return jobs.system();
    }

    /** Cancels the jobs that are still running, waits for their results, and ends the engine's threads. */
    @Override
    public void close() {
        jobs.close();
    }
}
