package dev.saddleback.cli.internal.commands;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.cli.internal.files.AtomicFile;
import dev.saddleback.cli.internal.files.EventLog;
import dev.saddleback.cli.internal.files.Outputs;
import dev.saddleback.cli.internal.report.Convergence;
import dev.saddleback.cli.internal.report.ReportPage;
import dev.saddleback.cli.internal.terminal.ProgressLine;
import dev.saddleback.cli.internal.terminal.Summaries;
import dev.saddleback.cli.internal.terminal.Terminal;
import dev.saddleback.engine.Engine;
import dev.saddleback.events.Event;
import dev.saddleback.formats.Results;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = "Find the first-stage decisions.",
        footer = {
            "  saddleback solve examples/game.saddle --scenarios 100000 --sampling sobol",
            "  saddleback solve examples/game.saddle --set box=20 --starts 32 --report game.html",
            "  saddleback solve model.saddle --scenarios history.csv --output result.json",
            "  saddleback solve lands.cor --scenarios all --checkpoint saved",
            "  saddleback solve model.saddle --cluster 127.0.0.1:7355 --nodes 2"
        })
final class SolveCommand implements Action {
    static final Map<String, String> TWINS = Map.of(
            "Settings.withCheckpoint",
            "--checkpoint",
            "Settings.withRecourse",
            "--recourse",
            "Settings.withPrecision",
            "--precision",
            "Settings.withRedraw(true)",
            "--invalid-scenarios redraw");

    @Mixin
    JobOptions job = new JobOptions();

    @Mixin
    MethodOptions methodOptions = new MethodOptions();

    @Mixin
    AnswerOptions answerOptions = new AnswerOptions();

    @Mixin
    StatusOptions statusOptions = new StatusOptions();

    @Option(
            names = "--precision",
            order = 22,
            paramLabel = "SHARE",
            description = "Grow the sample until the true gap is within this share of the objective, such as 0.01.")
    @Nullable
    Double precision;

    @Option(
            names = "--recourse",
            order = 42,
            paramLabel = "FILE.csv",
            description = "Write each scenario's second-stage decisions and value.")
    @Nullable
    Path recourse;

    @Option(names = "--events", order = 43, paramLabel = "FILE", description = "Write progress as JSON Lines.")
    @Nullable
    Path events;

    @Option(
            names = "--checkpoint",
            order = 45,
            paramLabel = "DIR",
            description = "Save progress there, and resume from it.")
    @Nullable
    Path checkpoint;

    @Override
    public int run(Invocation invocation) {
        Settings plain = answerOptions.applyTo(methodOptions.applyTo(job.settings()));
        Settings given = precision == null ? plain : plain.withPrecision(precision);
        Settings settings = checkpoint == null ? given : given.withCheckpoint(checkpoint);
        return job.engine.run(
                invocation,
                statusOptions,
                job.title(),
                engine -> solve(invocation, engine, read(invocation, settings), settings));
    }

    private ProblemOptions.Input read(Invocation invocation, Settings settings) {
        ProblemOptions.Input input = job.read(settings, invocation.terminal());
        if (recourse != null && input.problem().scenarios() == 0) {
            throw new InvalidInputException(
                    "--recourse does not apply: " + job.problem.file + " has no second stage. Leave it out.");
        }
        Outputs outputs = job.claim(input);
        outputs.claim("--recourse", recourse);
        outputs.claim("--events", events);
        answerOptions.claim(outputs, input.problem());
        return input;
    }

    private int solve(Invocation invocation, Engine engine, ProblemOptions.Input input, Settings settings) {
        Problem problem = input.problem();
        Terminal terminal = invocation.terminal();
        ProgressLine progress = new ProgressLine(terminal);
        Convergence convergence = new Convergence();
        try (AtomicFile table = recourse == null ? null : AtomicFile.open(recourse);
                EventLog log = events == null ? null : new EventLog(events, Flags::translate)) {
            Consumer<Event> listener = progress.andThen(convergence).andThen(statusOptions.listener());
            Solution solution = invocation.await(
                    engine.submit(
                            problem,
                            table == null
                                    ? settings
                                    : settings.withRecourse(
                                            answerOptions.details
                                                    ? Results.recourseCsvWithDuals(problem, table)
                                                    : Results.recourseCsv(problem, table)),
                            log == null ? listener : listener.andThen(log)),
                    progress::line);

            job.result.deliver(
                    terminal, () -> Summaries.of(solution, answerOptions.details), () -> Results.toJson(solution));
            input.explain(solution.status(), terminal);
            if (table != null && solution.status() == Status.SOLVED) {
                table.commit();
            } else if (table != null) {
                terminal.tell(recourse + " is not written, since there is no solution.");
            }
            answerOptions.write(
                    solution,
                    () -> new ReportPage(job.title(), problem, solution, convergence, terminal::tell),
                    terminal);
            return invocation.statusOf(solution);
        }
    }
}
