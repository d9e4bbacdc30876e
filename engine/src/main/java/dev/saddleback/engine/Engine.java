package dev.saddleback.engine;

import dev.saddleback.Comparison;
import dev.saddleback.Diagnosis;
import dev.saddleback.Evaluation;
import dev.saddleback.GapBound;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.events.Event;
import dev.saddleback.events.NodeStatus;
import dev.saddleback.internal.cluster.Client;
import dev.saddleback.internal.engine.Jobs;
import dev.saddleback.internal.engine.LimitChoices;
import dev.saddleback.internal.engine.Limits;
import dev.saddleback.internal.engine.Platform;
import dev.saddleback.internal.metrics.Metrics;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.programs.Programs;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorSystem;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs from any thread. Make one, share it, and close it at the end. Jobs for which there is no room wait in a
 * queue, and while that is full, each method that starts one throws a {@link RejectedExecutionException}.
 *
 * <pre>{@code
 * try (Engine engine = Engine.local()) {
 *     Solution solution = engine.submit(problem, Settings.defaults()).result().toCompletableFuture().join();
 * }
 * }</pre>
 */
public final class Engine implements AutoCloseable {
    private final Jobs jobs;

    private Engine(Jobs jobs) {
        this.jobs = jobs;
    }

    /** For an engine with limits or metrics. With nothing set, it builds {@link #local()}. */
    public static Builder builder() {
        return new Builder();
    }

    /** An engine with an actor system of its own, and a worker for each core. */
    public static Engine local() {
        return builder().build();
    }

    /** An engine with an actor system of its own. All jobs share the workers' threads. */
    public static Engine local(int workers) {
        return builder().workers(workers).build();
    }

    /** An engine inside the host's actor system. Workers get threads of their own, and closing leaves the host running. */
    public static Engine on(ActorSystem<?> host, int workers) {
        return builder().host(host).workers(workers).build();
    }

    /**
     * An engine whose workers are on {@link Node}s. It returns at once; each job waits for its nodes.
     *
     * @throws InvalidInputException if the settings are unsafe, or the address to bind cannot be had
     */
    public static Engine cluster(ClusterSettings settings) {
        return builder().cluster(settings).build();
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

    /**
     * Asks the nodes how they are, and blocks until all have answered or the time is up. A local engine has none.
     */
    public List<NodeStatus> nodes(Duration patience) {
        return jobs.nodes().status(patience);
    }

    /** Solves the problem, and finds what the stochastic solution, perfect information and guarding against the max player are worth. */
    public Job<Comparison> compare(Problem problem, Settings settings) {
        return new JobHandle<>(jobs.run(Programs.compare(TwoStage.of(problem), settings), settings));
    }

    /** The same, with a listener as for {@link #submit}. It hears the iterations of the problem itself. */
    public Job<Comparison> compare(Problem problem, Settings settings, Consumer<Event> listener) {
        TwoStage model = TwoStage.of(problem);
        return new JobHandle<>(
                jobs.solve(Programs.compare(model, settings), model, settings, Objects.requireNonNull(listener)));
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

    /** The choices for an engine. */
    public static final class Builder {
        private final LimitChoices choices = new LimitChoices();
        private @Nullable ActorSystem<?> host;
        private @Nullable ClusterSettings cluster;

        private Builder() {}

        /** The threads that all jobs share. Default: one for each core. */
        public Builder workers(int count) {
            choices.workers = count;
            return this;
        }

        /** Runs inside this actor system, as {@link Engine#on} does. */
        public Builder host(ActorSystem<?> system) {
            host = Objects.requireNonNull(system);
            return this;
        }

        /** Has the work done on nodes, as {@link Engine#cluster} does. */
        public Builder cluster(ClusterSettings settings) {
            cluster = Objects.requireNonNull(settings);
            return this;
        }

        /**
         * The heap that the jobs' scenarios may take together. A job waits until its own fit, and one that needs more than
         * all of it is refused. By default it is 60% of the heap, and a job that needs more runs alone.
         */
        public Builder heapBudget(long bytes) {
            choices.heapBudget = OptionalLong.of(bytes);
            return this;
        }

        /** How many jobs may have begun. The others wait for their turn. Default: 64. */
        public Builder jobsAtOnce(int count) {
            choices.jobsAtOnce = count;
            return this;
        }

        /** How many jobs may wait before a submission is refused. Default: 1,024. */
        public Builder queueLimit(int count) {
            choices.queueLimit = count;
            return this;
        }

        /**
         * How many threads may be stuck in scenario callbacks. From then on, jobs with callbacks fail, and others go on.
         * Default: 32, or twice the workers if that is more.
         */
        public Builder stuckThreads(int count) {
            choices.stuckThreads = count;
            return this;
        }

        /** Keeps the engine's meters there. Only this method needs Micrometer on the class path. */
        public Builder metrics(MeterRegistry registry) {
            choices.metrics(registry);
            return this;
        }

        /**
         * Starts the engine.
         *
         * @throws InvalidInputException if a number is out of range, or the choices do not go together
         */
        public Engine build() {
            if (cluster != null && (host != null || choices.concernWorkers())) {
                throw new InvalidInputException(
                        "An engine with nodes has an actor system of its own and no workers. Leave out Engine.Builder.host, and give"
                                + " workers, heapBudget and stuckThreads to Node.builder.");
            }
            return choices.start((limits, meters) -> new Engine(new Jobs(platform(limits, meters), limits, meters)));
        }

        private Platform platform(Limits limits, Metrics meters) {
            if (cluster != null) {
                return Client.connect(cluster.network(), meters);
            }
            return host == null
                    ? Platform.local(limits.resources(meters))
                    : Platform.hosted(host, limits.resources(meters));
        }
    }
}
