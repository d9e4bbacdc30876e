package dev.saddleback.benchmarks.internal.micro;

import dev.saddleback.benchmarks.internal.plain.PlainGame;
import dev.saddleback.formats.Models;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.BuildNewton;
import dev.saddleback.internal.questions.Question;
import dev.saddleback.internal.questions.Recipe;
import dev.saddleback.internal.questions.Shard;
import dev.saddleback.internal.questions.SolveRecourse;
import dev.saddleback.internal.recourse.Shards;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.ejml.simple.SimpleMatrix;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What one scenario of the game costs on one thread: its set-up, and one pass of Algorithm 2. The tuned set-up draws
 * it, checks it and eliminates its free variables; the plain one only draws it.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(GamePasses.SCENARIOS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class GamePasses {
    static final int SCENARIOS = 32_768;

    private static final double TOLERANCE = 1e-9;
    private static final int LANES = 256;
    /** Passes go back and forth between two points (x1, y1), so that warm starts are near but never right. */
    private static final double[][] POINTS = {{2, 2, 2, 0.5, 0.5}, {1.8, 1.7, 1.9, 0.4, 0.3}};

    private final TwoStage problem;
    private final Shard tuned;
    private final PlainGame plain = new PlainGame(SCENARIOS, 1);
    private int passes;

    public GamePasses() {
        Path game = Path.of(System.getProperty("saddleback.root", ".."), "examples", "game.saddle");
        problem = TwoStage.of(Models.read(game).sample(SCENARIOS, 1));
        tuned = build(problem);
    }

    @Benchmark
    public Shard setUpTuned() {
        return build(problem);
    }

    @Benchmark
    public PlainGame setUpPlain() {
        return new PlainGame(SCENARIOS, 1);
    }

    /** The gradient of the expected recourse. */
    @Benchmark
    public double[] passTuned() {
        double[] point = nextPoint();
        return ask(
                        tuned,
                        new SolveRecourse(
                                Arrays.copyOf(point, 3), Arrays.copyOfRange(point, 3, 5), TOLERANCE, false, 1))
                .gradient();
    }

    /** The same, with the sign of the max player's part turned. */
    @Benchmark
    public SimpleMatrix passPlain() {
        return plain.pass(new SimpleMatrix(nextPoint()), TOLERANCE);
    }

    private double[] nextPoint() {
        return POINTS[passes++ % POINTS.length];
    }

    private static Shard build(TwoStage problem) {
        Shard shard = Shards.of(new Recipe(problem.second(), problem.source(), LANES, 1, false))
                .open(0, problem.source());
        ask(shard, new BuildNewton(true));
        return shard;
    }

    private static <A extends Answer<A>> A ask(Shard shard, Question<A> question) {
        Shard.Work work = shard.begin(question);
        boolean complete = false;
        while (!complete) {
            complete = work.advance();
        }
        return question.typed(work.answer());
    }
}
