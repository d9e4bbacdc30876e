package dev.saddleback.cli.internal.commands;

import dev.saddleback.Evaluation;
import dev.saddleback.GapBound;
import dev.saddleback.InvalidInputException;
import dev.saddleback.Settings;
import dev.saddleback.cli.internal.terminal.Summaries;
import dev.saddleback.cli.internal.terminal.Terminal;
import dev.saddleback.engine.Engine;
import dev.saddleback.formats.Results;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        description = {
            "Give the value of fixed decisions, with a confidence interval.",
            "Draws are fresh: never those that solve takes from the same seed."
        },
        footer = {
            "  saddleback evaluate model.saddle --at result.json --scenarios 1000000",
            "  saddleback evaluate model.saddle --at result.json --scenarios next-year.csv",
            "  saddleback evaluate model.saddle --at result.json --gap --replications 30"
        })
final class EvaluateCommand implements Action {
    static final Map<String, String> TWINS = Map.of(
            "Engine.gap", "--gap",
            "Engine.evaluate", "evaluate");

    private static final int REPLICATIONS = 20;

    @Mixin
    JobOptions job = new JobOptions();

    @Option(
            names = "--at",
            order = 0,
            required = true,
            paramLabel = "RESULT.json",
            description = "The decisions, as solve --output writes them.")
    Path at = Path.of("");

    @Option(
            names = "--gap",
            order = 20,
            description = "Bound the true duality gap instead, for a convex-concave model.")
    boolean gap;

    @Option(
            names = "--replications",
            order = 21,
            paramLabel = "K",
            description = "The fresh samples that --gap takes (default " + REPLICATIONS + ").")
    @Nullable
    Integer replications;

    @Option(names = "--details", order = 42, description = "Add stage 2's means and mean duals.")
    boolean details;

    @Override
    public int run(Invocation invocation) {
        if (details && gap) {
            throw new InvalidInputException("--details does not apply to --gap. Give one or the other.");
        }
        if (replications != null && !gap) {
            throw new InvalidInputException("--replications applies only to --gap. Leave it out, or add --gap.");
        }
        Settings settings = job.settings().withDetails(details);
        return job.engine.run(invocation, engine -> evaluate(invocation, engine, settings));
    }

    private int evaluate(Invocation invocation, Engine engine, Settings settings) {
        Terminal terminal = invocation.terminal();
        Map<String, Double> decisions = Results.readDecisions(at);
        ProblemOptions.Input input = job.read(settings, terminal);
        AnswerOptions.checkDetails(details, input.problem());
        job.claim(input, at);
        if (gap) {
            int count = Objects.requireNonNullElse(replications, REPLICATIONS);
            GapBound bound = invocation.await(
                    engine.gap(input.problem(), decisions, count, settings), () -> "solving " + count + " samples");
            if (replications != null && bound.replications() == 1) {
                throw new InvalidInputException(
                        "--replications applies only to drawn scenarios, and these are given. Leave it out, or use --scenarios N.");
            }
            job.result.deliver(terminal, () -> Summaries.of(bound), () -> Results.toJson(bound));
            return invocation.statusOf(bound);
        }
        Evaluation evaluation = invocation.await(
                engine.evaluate(input.problem(), decisions, settings.withDuals(Results.readDuals(at))),
                () -> "evaluating");
        job.result.deliver(terminal, () -> Summaries.of(evaluation), () -> Results.toJson(evaluation));
        return invocation.statusOf(evaluation);
    }
}
