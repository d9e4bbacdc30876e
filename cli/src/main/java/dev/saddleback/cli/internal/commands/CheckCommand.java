package dev.saddleback.cli.internal.commands;

import dev.saddleback.Diagnosis;
import dev.saddleback.Settings;
import dev.saddleback.cli.internal.files.Outputs;
import dev.saddleback.cli.internal.terminal.Summaries;
import dev.saddleback.cli.internal.terminal.Terminal;
import dev.saddleback.engine.Engine;
import dev.saddleback.formats.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = "Show sizes, coefficient ranges, which assumptions hold, and which method would run.",
        footer = {
            "  saddleback check examples/game.saddle",
            "  saddleback check model.saddle --scenarios history.csv --method ippgda"
        })
final class CheckCommand implements Action {
    @Mixin
    ProblemOptions problemOptions = new ProblemOptions();

    @Mixin
    MethodOptions methodOptions = new MethodOptions();

    @Mixin
    ResultOptions resultOptions = new ResultOptions();

    @Mixin
    EngineOptions engineOptions = new EngineOptions();

    @Override
    public int run(Invocation invocation) {
        Settings settings = engineOptions.applyTo(methodOptions.applyTo(problemOptions.settings()));
        return engineOptions.run(invocation, engine -> check(invocation, engine, settings));
    }

    private int check(Invocation invocation, Engine engine, Settings settings) {
        Terminal terminal = invocation.terminal();
        ProblemOptions.Input input = problemOptions.read(terminal);
        engineOptions.noteIdleGap(input.problem(), settings, terminal);
        resultOptions.claim(new Outputs(input.files(), engineOptions.network.files()));
        Diagnosis diagnosis = invocation.await(engine.check(input.problem(), settings), () -> "checking");
        resultOptions.deliver(terminal, () -> Summaries.of(diagnosis), () -> Results.toJson(diagnosis));
        diagnosis.warnings().forEach(warning -> terminal.tell("Warning: " + warning));
        return invocation.statusOf(diagnosis);
    }
}
