package dev.saddleback.benchmarks.internal.compare;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.internal.model.TwoStage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Prints the comparison as a Markdown table, and fails if the two sides disagree on a linear problem. */
@Command(
        name = "benchmarks/run",
        description =
                "Times Saddleback beside plain EJML on the game, and beside OR-Tools on linear problems, with integers too.",
        footer = {
            "benchmarks/run jmh [JMH options] runs the JMH benchmarks instead.",
            "benchmarks/run variance measures the sampling error of mc, lhs and sobol."
        },
        sortOptions = false,
        showDefaultValues = true)
public final class Compare implements Callable<Integer> {
    private static final Path ROOT = Path.of(System.getProperty("saddleback.root", "."));
    private static final double AGREEMENT = 1e-6;

    /** With integers, both sides stop at this gap. */
    private static final double GAP = 1e-4;

    @Parameters(
            paramLabel = "CASE",
            showDefaultValue = CommandLine.Help.Visibility.NEVER,
            description = "game@N, or a linear model or SMPS file as FILE, FILE@N, FILE@all or FILE@TABLE, "
                    + "with #RISK after it for another measure of risk. "
                    + "Default: the project's own cases.")
    List<String> cases = new ArrayList<>();

    @Option(names = "--workers", description = "The cores that Saddleback uses.")
    int workers = Runtime.getRuntime().availableProcessors();

    @Option(names = "--limit", description = "The seconds that each solver of OR-Tools gets.")
    double limit = 120;

    @Option(names = "--solvers", split = ",", description = "The solvers of OR-Tools to try. The fastest counts.")
    List<String> solvers = new ArrayList<>(List.of("CLP", "CLP-barrier", "GLOP", "HIGHS_LP"));

    @Option(names = "--integer-solvers", split = ",", description = "The same for a problem with integers.")
    List<String> integerSolvers = new ArrayList<>(List.of("HIGHS", "SCIP"));

    @Option(names = "--help", usageHelp = true, description = "Show this help.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Compare()).setExpandAtFiles(false).execute(arguments));
    }

    @Override
    public Integer call() {
        System.out.println("Java " + Runtime.version() + ", " + System.getProperty("os.name") + " "
                + System.getProperty("os.arch") + ", " + Runtime.getRuntime().availableProcessors() + " cores. "
                + "The ratio is the peer's time over Saddleback's.\n\n" + Line.HEADER);
        boolean agreed = true;
        try {
            for (String text : cases.isEmpty() ? ownCases() : cases) {
                if (text.matches("game@\\d{1,9}")) {
                    game(Integer.parseInt(Case.parse(text).scenarios()));
                } else {
                    agreed &= linear(Case.parse(text));
                }
            }
        } catch (InvalidInputException | IllegalStateException e) {
            System.err.println(e.getMessage());
            return 2;
        }
        return agreed ? 0 : 1;
    }

    private static List<String> ownCases() {
        Path power = ROOT.resolve("benchmarks/models/power.saddle");
        return List.of(
                "game@1000",
                "game@100000",
                ROOT.resolve("examples/farmer.saddle").toString(),
                power + "@10",
                power + "@1000",
                power + "@3000",
                power + "@1000#0.5*mean+0.5*cvar(0.95)",
                power + "@1000#kl(0.1)",
                ROOT.resolve("benchmarks/models/warehouses.saddle") + "@100");
    }

    /** The sides draw different samples, so their objectives differ by the sampling error. */
    private void game(int scenarios) {
        Case game = new Case(ROOT.resolve("examples/game.saddle"), String.valueOf(scenarios), "");
        Timing theirs = Lap.plain(scenarios);
        for (Method method : List.of(Method.ACCELERATED, Method.IPPGDA)) {
            Timing ours = Lap.saddleback(game, method, workers);
            System.out.println(
                    new Line("game, " + method.label(), scenarios, workers, ours, "plain EJML", theirs, 1).markdown());
        }
    }

    /** Each solver of the peer gets only as long as the fastest so far took. A risk that the peer cannot take is set beside the mean. */
    private boolean linear(Case problem) {
        Problem read = problem.read();
        int scenarios = read.scenarios();
        if (!Peer.takes(read.risk())) {
            Timing ours = Lap.saddleback(problem, Method.AUTO, workers);
            Timing mean = Lap.saddleback(new Case(problem.file(), problem.scenarios(), "mean"), Method.AUTO, workers);
            System.out.println(
                    new Line(problem.name(), scenarios, workers, ours, "Saddleback, `mean`", mean, workers).markdown());
            return ours.finished();
        }
        boolean integers = TwoStage.of(read).hasIntegers();
        double agreement = integers ? GAP + AGREEMENT : AGREEMENT;
        Timing theirs = new Timing(limit, Double.NaN);
        String peer = "OR-Tools";
        for (String solver : integers ? integerSolvers : solvers) {
            Timing timing = Lap.orTools(problem, solver, theirs.seconds());
            if (timing.finished() && (!theirs.finished() || timing.seconds() < theirs.seconds())) {
                theirs = timing;
                peer = "OR-Tools, " + solver;
            }
        }
        Timing ours = Lap.saddleback(problem, Method.AUTO, workers);
        System.out.println(new Line(problem.name(), scenarios, workers, ours, peer, theirs, 1).markdown());
        if (Math.abs(ours.objective() - theirs.objective()) > agreement * Math.max(1, Math.abs(theirs.objective()))) {
            System.err.println("The objectives of " + problem + " differ by more than " + agreement + ", relative.");
            return false;
        }
        return ours.finished();
    }
}
