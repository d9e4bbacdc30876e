package dev.saddleback.internal.programs;

import dev.saddleback.Diagnosis;
import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.Status;
import dev.saddleback.internal.first.FirstStage;
import dev.saddleback.internal.job.Session;
import dev.saddleback.internal.methods.Progress;
import dev.saddleback.internal.methods.paper.PaperMethod;
import dev.saddleback.internal.model.Coefficient;
import dev.saddleback.internal.model.Inequality;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.questions.Magnitudes;
import dev.saddleback.internal.questions.SurveyRanges;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What can be told of a problem from one look at every scenario. */
final class Check extends TimedProgram<Diagnosis> {
    /** A ratio of coefficients beyond this costs half of the digits, if no change of units removes it. */
    private static final double WIDE = 1e8;

    /** A number beyond this may stand for no limit. */
    private static final double HUGE = 1e12;

    /** A random value is taken to get no smaller than this share of its mean size. */
    private static final double NEAR_ZERO = 1e-2;

    private record Span(String name, double smallest, double largest) implements Diagnosis.Range {}

    private record Findings(
            Status status,
            String message,
            double seconds,
            Map<String, Integer> sizes,
            List<Diagnosis.Range> ranges,
            List<Assumption> assumptions,
            Method method,
            String reason,
            List<String> warnings)
            implements Diagnosis {}

    Check(TwoStage problem, Settings settings) {
        super(problem, settings);
    }

    @Override
    Diagnosis compute(Session session) {
        Optional<Route> route = Route.isNeeded(problem, settings)
                ? Optional.of(Route.of(problem, Validation.firstStage(problem, settings), settings))
                : Optional.empty();
        Settings continuous = route.isPresent() ? settings.withMethod(Method.AUTO) : settings;
        TwoStage stated = Restatement.of(problem.relaxed(), continuous.method()).problem();
        FirstStage first = Validation.firstStage(stated, settings);
        Setup setup =
                new Setup(session, stated, first, continuous, new Progress(session, settings, first::value), false);
        PaperMethod.complete(setup.brief(), setup.workers());
        Magnitudes survey = setup.workers().ask(new SurveyRanges());
        List<Diagnosis.Range> ranges = new ArrayList<>();
        addRanges("stage 1 ", stated.first(), survey, ranges);
        addRanges("stage 2 ", stated.second(), survey, ranges);
        List<String> warnings = new ArrayList<>();
        for (Diagnosis.Range range : ranges) {
            if (range.largest() > WIDE * range.smallest() || range.largest() > HUGE) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "The %s range from %.1e to %.1e, which may cost accuracy. Change units, or drop numbers that stand for 0 or for no limit.",
                        range.name() + (range.name().endsWith("objective") ? "'s coefficients" : ""),
                        range.smallest(),
                        range.largest()));
            }
        }
        warnUnused(warnings);
        if (!first.isConvex()) {
            warnings.add(
                    "Stage 1 is not convex in the min player's variables, so a solve gives a stationary point. Try Settings.withStarts.");
        }
        return new Findings(
                Status.SOLVED,
                "",
                seconds(),
                sizes(),
                List.copyOf(ranges),
                List.copyOf(setup.brief().assumptions().findings()),
                route.map(chosen -> chosen.way().method()).orElse(setup.choice().method()),
                route.map(Route::reason).orElse(setup.choice().reason()),
                List.copyOf(warnings));
    }

    @Override
    public Diagnosis abandon(Status status, String reason) {
        return new Findings(status, reason, seconds(), sizes(), List.of(), List.of(), Method.AUTO, "", List.of());
    }

    private Map<String, Integer> sizes() {
        Map<String, Integer> sizes = new LinkedHashMap<>();
        for (int number = 1; number <= 2; number++) {
            Stage stage = number == 1 ? problem.first() : problem.second();
            for (Player player : Player.values()) {
                sizes.put(
                        "stage " + number + " " + player.label() + " variables",
                        declared(stage, stage.columnsOf(player)));
            }
            if (problem.hasIntegers()) {
                sizes.put("stage " + number + " integers", declared(stage, stage.integers()));
            }
            int spanning = number == 1 ? 0 : problem.attitude().constraints().size();
            sizes.put("stage " + number + " constraints", stage.constraints().length + spanning);
        }
        sizes.put("scenarios", problem.scenarios());
        return Collections.unmodifiableMap(sizes);
    }

    /** How many of these variables the user wrote. */
    private static int declared(Stage stage, int[] columns) {
        return (int) Arrays.stream(columns)
                .filter(j -> !stage.variables().get(j).helper())
                .count();
    }

    private static void addRanges(String prefix, Stage stage, Magnitudes survey, List<Diagnosis.Range> ranges) {
        Map<String, Span> spans = new TreeMap<>();
        int next = 0;
        for (Coefficient coefficient : Coefficient.of(stage)) {
            double largest = Math.abs(coefficient.formula().value());
            double smallest = largest;
            if (!coefficient.formula().isConstant()) {
                largest = survey.largest()[next];
                smallest = survey.smallest()[next];
                // A continuous value that passes through 0 comes as near to it as the sample is large.
                smallest = Math.max(smallest, NEAR_ZERO * survey.mean()[next]);
                next++;
            }
            if (largest > 0 && !coefficient.kind().equals("constants")) {
                spans.merge(
                        coefficient.kind(),
                        new Span(prefix + coefficient.kind(), smallest, largest),
                        (a, b) -> new Span(a.name, Math.min(a.smallest, b.smallest), Math.max(a.largest, b.largest)));
            }
        }
        ranges.addAll(spans.values());
    }

    private void warnUnused(List<String> warnings) {
        BitSet first = used(problem.first());
        Arrays.stream(Inequality.linked(problem.second())).forEach(first::set);
        List<String> unused = new ArrayList<>();
        JavaTerms java = problem.javaTerms();
        if (java.smooth().isEmpty()
                && java.operators().isEmpty()
                && java.cardinalities().isEmpty()) {
            IntStream.range(0, problem.first().size())
                    .filter(j -> !first.get(j))
                    .forEach(j -> unused.add(problem.first().variables().get(j).name()));
        }
        BitSet second = used(problem.second());
        IntStream.range(0, problem.second().size())
                .filter(j -> !second.get(j))
                .forEach(j -> unused.add(problem.second().variables().get(j).name()));
        if (!unused.isEmpty()) {
            warnings.add("No constraint or objective uses "
                    + String.join(", ", unused.subList(0, Math.min(8, unused.size())))
                    + (unused.size() > 8 ? " and " + (unused.size() - 8) + " more" : "")
                    + ". Remove what is unused, or look for a misspelt index.");
        }
    }

    private static BitSet used(Stage stage) {
        BitSet used = new BitSet();
        List<Linear> linears = new ArrayList<>(List.of(stage.objective().linear()));
        stage.rows().forEach(row -> linears.add(row.own()));
        stage.objective().atoms().forEach(atom -> linears.add(atom.argument()));
        linears.forEach(linear -> Arrays.stream(linear.columns()).forEach(used::set));
        for (Product product : stage.objective().products()) {
            used.set(product.left());
            used.set(product.right());
        }
        return used;
    }
}
