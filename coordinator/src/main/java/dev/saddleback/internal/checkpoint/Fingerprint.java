package dev.saddleback.internal.checkpoint;

import dev.saddleback.Scenario;
import dev.saddleback.ScenarioCallback;
import dev.saddleback.Settings;
import dev.saddleback.SmoothFunction;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.RiskTerms;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.wire.Output;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The SHA-256 of a model, its data and the settings that steer the iterates. Limits, outputs and the number of workers
 * are left out, so they may change when a job resumes. Java code cannot be hashed, so samples of its results are.
 */
public final class Fingerprint {
    private static final int SAMPLED_SCENARIOS = 64;
    private static final List<String> SYMBOLS = List.of("Q", "d", "S", "t", "O", "T", "W", "h", "A", "B", "c");

    private final Output out;
    private final TwoStage problem;

    private Fingerprint(Output out, TwoStage problem) {
        this.out = out;
        this.problem = problem;
    }

    public static byte[] of(TwoStage problem, Settings settings) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
        Output out = new Output(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
        Fingerprint fingerprint = new Fingerprint(out, problem);
        fingerprint.model();
        fingerprint.javaTerms(problem.javaTerms());
        fingerprint.settings(settings);
        out.flush();
        return digest.digest();
    }

    private void model() {
        ModelDigest.write(out, problem.first());
        ModelDigest.write(out, problem.second());
        Scenarios source = problem.source();
        if (!problem.second().isEmpty()) {
            ModelDigest.write(out, source, callback -> sample(callback, source.count()));
        }
        // A neutral problem adds nothing, so that a release's checkpoints keep their fingerprints.
        if (problem.hasIntegers()) {
            out.ints(problem.first().integers()).ints(problem.second().integers());
        }
        if (!problem.attitude().isNeutral()) {
            out.list(
                    RiskTerms.of(problem.risk()).terms(),
                    term -> out.symbol(term.kind()).real(term.weight()).real(term.argument()));
            out.list(problem.attitude().constraints(), row -> {
                out.text(row.name()).real(row.lower()).real(row.upper());
                out.list(
                        row.terms(),
                        term -> out.real(term.weight()).real(term.level()).int32(term.column()));
            });
        }
    }

    private void sample(ScenarioCallback callback, int count) {
        int samples = Math.min(count, SAMPLED_SCENARIOS);
        for (int k = 0; k < samples; k++) {
            try {
                scenario(callback.scenario((int) (k * (count - 1L) / Math.max(1, samples - 1))));
            } catch (RuntimeException | LinkageError | AssertionError thrown) {
                // The workers meet the same exception, and know how to report it.
                out.flag(false);
            }
        }
    }

    private void scenario(Scenario scenario) {
        for (String symbol : SYMBOLS) {
            out.text(symbol);
            scenario.matrix(symbol)
                    .ifPresent(matrix -> Arrays.stream(matrix.toArray2()).forEach(this::computed));
        }
        scenario.smooth().ifPresent(smooth -> probe(smooth, problem.second().size()));
    }

    private void javaTerms(JavaTerms terms) {
        int size = problem.first().size();
        out.list(terms.smooth(), smooth -> probe(smooth, size));
        out.list(terms.cardinalities(), term -> {
            out.real(term.weight());
            probe(term.argument(), size);
        });
        for (Player player : Player.values()) {
            out.symbol(player);
            double[] point = point(problem.first().columnsOf(player).length);
            Optional.ofNullable(terms.operators().get(player)).ifPresent(operator -> {
                double[] image = operator.prox(point, 0.01);
                computed(image);
                computed(operator.value(image));
            });
            Optional.ofNullable(terms.balls().get(player))
                    .ifPresent(ball -> out.reals(ball.centre()).real(ball.radius()));
        }
    }

    private void probe(SmoothFunction function, int size) {
        computed(function.value(point(size)));
    }

    /** In single precision, because Math.exp and its like may differ in the last bit between machines. */
    private void computed(double... values) {
        for (double value : values) {
            out.int32(Float.floatToIntBits((float) value));
        }
    }

    private static double[] point(int size) {
        double[] point = new double[size];
        Arrays.setAll(point, j -> 0.25 + 0.5 * (j + 1) / (size + 1));
        return point;
    }

    private void settings(Settings settings) {
        out.symbol(settings.method()).real(settings.tolerance().orElse(0));
        out.real(settings.stepX().orElse(0)).real(settings.stepY().orElse(0));
        out.int32(settings.starts()).flag(settings.redraw());
        out.list(settings.start().entrySet(), start -> out.text(start.getKey()).real(start.getValue()));
        settings.constants()
                .ifPresent(c ->
                        out.reals(new double[] {c.lxx(), c.lxy(), c.lyx(), c.lyy(), c.sigma(), c.multiplierError()}));
    }
}
