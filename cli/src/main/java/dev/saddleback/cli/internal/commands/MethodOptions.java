package dev.saddleback.cli.internal.commands;

import dev.saddleback.Constants;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to solve: the method, its start, its steps and when it stops. */
final class MethodOptions {
    static final Map<String, String> TWINS = twins();

    @Option(
            names = "--method",
            order = 20,
            paramLabel = "NAME",
            description = "auto (the default), ippgda, accelerated, interior, cuts or extensive.")
    Method method = Method.AUTO;

    @Option(
            names = "--start",
            order = 21,
            paramLabel = "NAME=VALUE",
            description = {
                "One start value, such as 'x[1]=3'; x=3 sets all of x. Repeatable.",
                "For a convex stage 1, interior chooses its own."
            })
    List<NamedValue> start = new ArrayList<>();

    @Option(names = "--starts", order = 22, paramLabel = "K", description = "Give the best of K starts.")
    Integer starts = 1;

    @Option(
            names = "--tolerance",
            order = 23,
            paramLabel = "EPS",
            description = "Stop at this residual (default: the objective is right to 1e-6, relative).")
    @Nullable
    Double tolerance;

    @Option(names = "--max-iterations", order = 24, paramLabel = "N", description = "Stop after N iterations.")
    @Nullable
    Integer maxIterations;

    @Option(names = "--step-x", order = 26, paramLabel = "SIZE", description = "A fixed descent step, for ippgda.")
    @Nullable
    Double stepX;

    @Option(names = "--step-y", order = 27, paramLabel = "SIZE", description = "A fixed ascent step, for ippgda.")
    @Nullable
    Double stepY;

    @Option(
            names = "--constants",
            order = 28,
            split = ",",
            hideParamSyntax = true,
            paramLabel = "LIST",
            description = "Lxx,Lxy,Lyx,Lyy,SIGMA,ERROR: ippgda takes its steps and tolerances from Lemma 5.4.")
    List<Double> constants = new ArrayList<>();

    Settings applyTo(Settings given) {
        Settings settings = given.withMethod(method).withStarts(starts);
        for (NamedValue value : start) {
            settings = settings.withStart(value.name(), value.value());
        }
        if (tolerance != null) {
            settings = settings.withTolerance(tolerance);
        }
        if (maxIterations != null) {
            settings = settings.withMaxIterations(maxIterations);
        }
        if (stepX != null) {
            settings = settings.withStepX(stepX);
        }
        if (stepY != null) {
            settings = settings.withStepY(stepY);
        }
        return constants.isEmpty() ? settings : settings.withConstants(lemma());
    }

    private Constants lemma() {
        if (constants.size() != 6) {
            throw new InvalidInputException("--constants has " + constants.size()
                    + " numbers. Give six, with commas between them: Lxx,Lxy,Lyx,Lyy,SIGMA,ERROR.");
        }
        if (stepX != null || stepY != null) {
            throw new InvalidInputException(
                    "--constants sets the step sizes, so --step-x and --step-y do not apply. Give one or the other.");
        }
        double[] c = constants.stream().mapToDouble(Double::doubleValue).toArray();
        return new Constants(c[0], c[1], c[2], c[3], c[4], c[5]);
    }

    private static Map<String, String> twins() {
        Map<String, String> twins = new HashMap<>(Map.of(
                "Settings.withMethod", "--method",
                "Settings.withStart", "--start",
                "Settings.withStarts", "--starts",
                "Settings.withTolerance", "--tolerance",
                "Settings.withMaxIterations", "--max-iterations",
                "Settings.withStepX", "--step-x",
                "Settings.withStepY", "--step-y",
                "Settings.withConstants", "--constants"));
        for (Method method : Method.values()) {
            twins.put("Settings.withMethod(Method." + method.name() + ")", "--method " + method.label());
        }
        return Map.copyOf(twins);
    }
}
