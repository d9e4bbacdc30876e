package dev.saddleback.cli.internal.commands;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.cli.internal.files.AtomicFile;
import dev.saddleback.cli.internal.files.Outputs;
import dev.saddleback.cli.internal.report.ReportPage;
import dev.saddleback.cli.internal.terminal.Summaries;
import dev.saddleback.cli.internal.terminal.Terminal;
import dev.saddleback.formats.Results;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What is told of a solution beyond its decisions. */
final class AnswerOptions {
    @Option(names = "--details", order = 42, description = "Add stage 2's means and mean duals.")
    boolean details;

    @Option(
            names = "--decisions",
            order = 42,
            paramLabel = "FILE.csv",
            description = "Write stage 1 as a table, with reduced costs.")
    @Nullable
    Path decisions;

    @Option(
            names = "--report",
            order = 44,
            paramLabel = "FILE.html",
            description = "Write a page with tables and plots.")
    @Nullable
    Path report;

    Settings applyTo(Settings settings) {
        return settings.withOutcomes(report != null).withDetails(details || report != null);
    }

    static void checkDetails(boolean details, Problem problem) {
        if (details && problem.scenarios() == 0) {
            throw new InvalidInputException("--details does not apply: the model has no second stage. Leave it out.");
        }
    }

    void claim(Outputs outputs, Problem problem) {
        checkDetails(details, problem);
        outputs.claim("--decisions", decisions);
        outputs.claim("--report", report);
    }

    void write(Solution solution, Supplier<ReportPage> page, Terminal terminal) {
        if (decisions != null && Summaries.hasDecisions(solution)) {
            AtomicFile.write(decisions, Results.decisionsCsv(solution));
        } else if (decisions != null) {
            terminal.tell(decisions + " is not written, since there are no decisions.");
        }
        if (report != null) {
            AtomicFile.write(report, page.get().html(Flags::translate));
        }
    }
}
