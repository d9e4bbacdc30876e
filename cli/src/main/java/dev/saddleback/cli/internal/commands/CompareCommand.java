package dev.saddleback.cli.internal.commands;

import dev.saddleback.Comparison;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.cli.internal.files.Outputs;
import dev.saddleback.cli.internal.report.Convergence;
import dev.saddleback.cli.internal.report.ReportPage;
import dev.saddleback.cli.internal.terminal.ProgressLine;
import dev.saddleback.cli.internal.terminal.Summaries;
import dev.saddleback.cli.internal.terminal.Terminal;
import dev.saddleback.engine.Engine;
import dev.saddleback.formats.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = {
            "Solve, and tell what modelling the uncertainty and the adversary is worth.",
            "It compares with the plan for the mean scenario, and with perfect information."
        },
        footer = {
            "  saddleback compare examples/farmer.saddle",
            "  saddleback compare examples/battery.saddle --scenarios 10000 --report battery.html"
        })
final class CompareCommand implements Action {
    @Mixin
    JobOptions job = new JobOptions();

    @Mixin
    MethodOptions methodOptions = new MethodOptions();

    @Mixin
    AnswerOptions answerOptions = new AnswerOptions();

    @Override
    public int run(Invocation invocation) {
        Settings settings = answerOptions.applyTo(methodOptions.applyTo(job.settings()));
        return job.engine.run(invocation, engine -> compare(invocation, engine, settings));
    }

    private int compare(Invocation invocation, Engine engine, Settings settings) {
        Terminal terminal = invocation.terminal();
        ProblemOptions.Input input = job.read(settings, terminal);
        Outputs outputs = job.claim(input);
        answerOptions.claim(outputs, input.problem());
        ProgressLine progress = new ProgressLine(terminal);
        Convergence convergence = new Convergence();
        Comparison comparison = invocation.await(
                engine.compare(input.problem(), settings, progress.andThen(convergence)),
                () -> "comparing  " + progress.line());
        Solution solution = comparison.solution();
        job.result.deliver(
                terminal, () -> Summaries.of(comparison, answerOptions.details), () -> Results.toJson(comparison));
        input.explain(comparison.status(), terminal);
        answerOptions.write(
                solution,
                () -> new ReportPage(job.title(), input.problem(), solution, convergence, terminal::tell)
                        .with(comparison),
                terminal);
        return invocation.statusOf(comparison);
    }
}
