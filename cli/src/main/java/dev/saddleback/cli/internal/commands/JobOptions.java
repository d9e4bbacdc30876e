package dev.saddleback.cli.internal.commands;

import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.cli.internal.files.Outputs;
import dev.saddleback.cli.internal.terminal.Terminal;
import dev.saddleback.internal.model.TwoStage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What every command that runs a job has: its problem, its limits, where it runs, and where its result goes. */
final class JobOptions {
    static final Map<String, String> TWINS = Map.of(
            "Settings.withTimeLimit", "--time-limit",
            "Settings.withMipGap", "--mip-gap");

    @Mixin
    ProblemOptions problem = new ProblemOptions();

    @Mixin
    ResultOptions result = new ResultOptions();

    @Mixin
    EngineOptions engine = new EngineOptions();

    @Option(names = "--time-limit", order = 25, paramLabel = "SECONDS", description = "Stop after this time.")
    @Nullable
    Double timeLimit;

    @Option(
            names = "--mip-gap",
            order = 25,
            paramLabel = "SHARE",
            description = "With integers, stop at this gap (default 1e-4).")
    @Nullable
    Double mipGap;

    Settings settings() {
        Settings given = problem.scenarios.settings();
        Settings settings = mipGap == null ? given : given.withMipGap(mipGap);
        return timeLimit == null ? settings : settings.withTimeLimit(OptionValues.duration("--time-limit", timeLimit));
    }

    /** The name of the model's file. */
    String title() {
        return String.valueOf(problem.file.getFileName());
    }

    /** Reads the problem, and tells of its notes. */
    ProblemOptions.Input read(Settings settings, Terminal terminal) {
        ProblemOptions.Input input = problem.read(terminal);
        // A note and no refusal, so that --relax can be added to a command as it stands.
        if (mipGap != null
                && settings.method() != Method.EXTENSIVE
                && !TwoStage.of(input.problem()).hasIntegers()) {
            terminal.tell("--mip-gap has no effect, since the problem has no integers.");
        }
        return input;
    }

    /** Claims the result's file, and gives the claims so far, to which the command adds its other outputs. */
    Outputs claim(ProblemOptions.Input input, Path... otherInputs) {
        Outputs outputs = new Outputs(input.files(), engine.network.files(), List.of(otherInputs));
        result.claim(outputs);
        return outputs;
    }
}
