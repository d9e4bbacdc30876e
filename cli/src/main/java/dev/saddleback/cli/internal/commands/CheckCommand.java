package dev.saddleback.cli.internal.commands;

import dev.saddleback.Diagnosis;
import dev.saddleback.Settings;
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
    JobOptions job = new JobOptions();

    @Mixin
    MethodOptions methodOptions = new MethodOptions();

    @Override
    public int run(Invocation invocation) {
        Settings settings = methodOptions.applyTo(job.settings());
        return job.engine.run(invocation, engine -> check(invocation, engine, settings));
    }

    private int check(Invocation invocation, Engine engine, Settings settings) {
        Terminal terminal = invocation.terminal();
        ProblemOptions.Input input = job.read(settings, terminal);
        job.claim(input);
        Diagnosis diagnosis = invocation.await(engine.check(input.problem(), settings), () -> "checking");
        job.result.deliver(terminal, () -> Summaries.of(diagnosis), () -> Results.toJson(diagnosis));
        diagnosis.warnings().forEach(warning -> terminal.tell("Warning: " + warning));
        return invocation.statusOf(diagnosis);
    }
}
