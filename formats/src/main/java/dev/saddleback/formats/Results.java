package dev.saddleback.formats;

import dev.saddleback.Comparison;
import dev.saddleback.Diagnosis;
import dev.saddleback.Evaluation;
import dev.saddleback.GapBound;
import dev.saddleback.Problem;
import dev.saddleback.Recourse;
import dev.saddleback.Solution;
import dev.saddleback.formats.internal.json.DecisionsFile;
import dev.saddleback.formats.internal.json.ResultJson;
import dev.saddleback.formats.internal.table.DecisionsCsv;
import dev.saddleback.formats.internal.table.RecourseCsv;
import dev.saddleback.formats.internal.text.Heap;
import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Writes results as JSON and CSV, and reads decisions back. A number that is not finite is written as null. */
public final class Results {
    private Results() {}

    public static String toJson(Solution solution) {
        return ResultJson.of(solution);
    }

    public static String toJson(Evaluation evaluation) {
        return ResultJson.of(evaluation);
    }

    /** The fields of its solution, and then its figures. */
    public static String toJson(Comparison comparison) {
        return ResultJson.of(comparison);
    }

    public static String toJson(GapBound gap) {
        return ResultJson.of(gap);
    }

    public static String toJson(Diagnosis diagnosis) {
        return ResultJson.of(diagnosis);
    }

    /**
     * The first-stage decisions in a solution's JSON, in its order.
     *
     * @throws dev.saddleback.InvalidInputException if the file has none
     */
    public static Map<String, Double> readDecisions(Path resultJson) {
        return Heap.guard(Place.of(resultJson), () -> DecisionsFile.read(Source.read(resultJson)));
    }

    /** The duals in a solution's JSON, for {@code Settings.withDuals}; none if it has none. */
    public static Map<String, Double> readDuals(Path resultJson) {
        return Heap.guard(Place.of(resultJson), () -> DecisionsFile.duals(Source.read(resultJson)));
    }

    /**
     * Writes a header now, and a row for each scenario that the consumer is given: its label, probability and value,
     * then its decisions. A failure to write is thrown as an {@link UncheckedIOException}.
     */
    public static Consumer<Recourse> recourseCsv(Problem problem, Appendable out) {
        return RecourseCsv.start(problem, List.of(), out);
    }

    /** The same with a last column {@code NAME.dual} for each constraint, which needs {@code Settings.withDetails}. */
    public static Consumer<Recourse> recourseCsvWithDuals(Problem problem, Appendable out) {
        return RecourseCsv.start(problem, problem.recourseConstraints(), out);
    }

    /** The first stage as CSV: each variable's name, subscripts, value and reduced cost. */
    public static String decisionsCsv(Solution solution) {
        StringBuilder text = new StringBuilder();
        try {
            DecisionsCsv.write(solution, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }
}
