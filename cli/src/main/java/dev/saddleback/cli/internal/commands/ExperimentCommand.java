package dev.saddleback.cli.internal.commands;

import dev.saddleback.InvalidInputException;
import dev.saddleback.cli.internal.experiments.ConvergencePaths;
import dev.saddleback.cli.internal.experiments.Experiment;
import dev.saddleback.cli.internal.experiments.SampleSizes;
import dev.saddleback.cli.internal.files.AtomicFile;
import dev.saddleback.cli.internal.files.Outputs;
import dev.saddleback.cli.internal.terminal.Terminal;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description = "Repeat an experiment of Sun and Chen (2025), section 5.5, as CSV and plots.",
        footer = {"  saddleback experiment 1 --out results", "  saddleback experiment 2 --out results --seed 7"})
final class ExperimentCommand implements Action {
    @Parameters(paramLabel = "1|2", description = "1: residuals along the iteration. 2: values by sample size.")
    String number = "";

    @Option(names = "--out", order = 1, required = true, paramLabel = "DIR", description = "The folder to write to.")
    Path out = Path.of("");

    @Option(names = "--seed", order = 2, paramLabel = "S", description = "The seed of all draws (default 1).")
    Long seed = 1L;

    @Option(names = "--workers", order = 3, paramLabel = "N", description = "Default: the number of cores.")
    @Nullable
    Integer workers;

    @Override
    public int run(Invocation invocation) {
        Experiment experiment = switch (number) {
            case "1" -> ConvergencePaths.ofThePaper(seed);
            case "2" -> SampleSizes.ofThePaper(seed);
            default -> throw new InvalidInputException("There is no experiment " + number + ". Give 1 or 2.");
        };
        Path table = out.resolve("experiment" + number + ".csv");
        Path plot = out.resolve("experiment" + number + ".png");
        Outputs.createFolder("--out", out);
        Outputs outputs = new Outputs();
        outputs.claim("--out", table);
        outputs.claim("--out", plot);

        Terminal terminal = invocation.terminal();
        Experiment.Findings findings = experiment.run(
                invocation.localEngine(EngineOptions.orCores(workers)), line -> terminal.progress(() -> line));
        terminal.print(findings.summary());
        AtomicFile.write(table, findings.csv());
        AtomicFile.write(plot, findings.figure().png());
        terminal.tell("Wrote " + table + " and " + plot + ".");
        if (findings.unsolved() > 0) {
            terminal.tell(findings.unsolved() + " runs stopped without a solution; " + table + " has their status.");
            return UNSOLVED;
        }
        return SOLVED;
    }
}
