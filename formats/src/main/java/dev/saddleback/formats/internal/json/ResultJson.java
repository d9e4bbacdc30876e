package dev.saddleback.formats.internal.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.saddleback.Comparison;
import dev.saddleback.Details;
import dev.saddleback.Diagnosis;
import dev.saddleback.Evaluation;
import dev.saddleback.Exposure;
import dev.saddleback.GapBound;
import dev.saddleback.Outcomes;
import dev.saddleback.Result;
import dev.saddleback.Solution;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The JSON of each kind of result. It is pure ASCII, so it survives any terminal's encoding. */
public final class ResultJson {
    static final int FORMAT = 1;

    private static final double[] QUANTILES = {0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99};
    private static final JsonFactory FACTORY =
            JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private interface Body {
        void write(ResultJson out) throws IOException;
    }

    private final JsonGenerator json;

    private ResultJson(JsonGenerator json) {
        this.json = json;
    }

    public static String of(Solution solution) {
        return document(solution, out -> out.write(solution));
    }

    public static String of(Comparison comparison) {
        return document(comparison, out -> out.write(comparison));
    }

    public static String of(Evaluation evaluation) {
        return document(evaluation, out -> out.write(evaluation));
    }

    public static String of(GapBound gap) {
        return document(gap, out -> out.write(gap));
    }

    public static String of(Diagnosis diagnosis) {
        return document(diagnosis, out -> out.write(diagnosis));
    }

    private static String document(Result result, Body body) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            Separators separators = Separators.createDefaultInstance()
                    .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                    .withObjectEmptySeparator("")
                    .withArrayEmptySeparator("");
            json.setPrettyPrinter(
                    new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            ResultJson out = new ResultJson(json);
            json.writeStartObject();
            json.writeNumberField("format", FORMAT);
            json.writeStringField("status", result.status().label());
            if (!result.message().isEmpty()) {
                json.writeStringField("message", result.message());
            }
            body.write(out);
            out.numbers("seconds", Map.of("total", result.seconds()));
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private void write(Solution solution) throws IOException {
        json.writeStringField("kind", solution.kind().name().toLowerCase(Locale.ROOT));
        json.writeStringField("method", solution.method().label());
        number("objective", solution.objective());
        number("expected", solution.expected());
        if (solution.gapBound().isPresent()) {
            number("gap_bound", solution.gapBound().getAsDouble());
        }
        if (solution.bound().isPresent()) {
            number("bound", solution.bound().getAsDouble());
            number("gap", solution.gap().orElseThrow());
        }
        number("residual", solution.residual());
        json.writeNumberField("iterations", solution.iterations());
        json.writeNumberField("scenarios", solution.scenarios());
        json.writeNumberField("redrawn", solution.redrawn());
        numbers("variables", solution.variables());
        numbers("duals", solution.duals());
        numbers("reduced_costs", solution.reducedCosts());
        json.writeArrayFieldStart("stages");
        for (double share : solution.stages()) {
            number(share);
        }
        json.writeEndArray();
        if (!solution.localSolutions().isEmpty()) {
            json.writeArrayFieldStart("local_solutions");
            for (Solution.Local local : solution.localSolutions()) {
                json.writeStartObject();
                number("objective", local.objective());
                json.writeNumberField("starts", local.starts());
                numbers("variables", local.variables());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        exposure(solution.exposure());
        quantiles(solution.outcomes());
        details(solution.details());
    }

    private void write(Comparison comparison) throws IOException {
        write(comparison.solution());
        number("mean_value_plan", comparison.meanValuePlan());
        number("perfect_information", comparison.perfectInformation());
        number("vss", comparison.vss());
        number("evpi", comparison.evpi());
        if (comparison.unguardedPlan().isPresent()) {
            number("unguarded_plan", comparison.unguardedPlan().getAsDouble());
        }
        numbers("mean_value_variables", comparison.meanValueDecisions());
        json.writeArrayFieldStart("notes");
        for (String note : comparison.notes()) {
            json.writeString(note);
        }
        json.writeEndArray();
    }

    private void write(Evaluation evaluation) throws IOException {
        number("objective", evaluation.objective());
        number("expected", evaluation.expected());
        json.writeArrayFieldStart("interval");
        number(evaluation.low());
        number(evaluation.high());
        json.writeEndArray();
        json.writeNumberField("scenarios", evaluation.scenarios());
        json.writeNumberField("infeasible", evaluation.infeasible());
        json.writeArrayFieldStart("infeasible_scenarios");
        for (int scenario : evaluation.infeasibleScenarios()) {
            json.writeNumber(scenario);
        }
        json.writeEndArray();
        exposure(evaluation.exposure());
        quantiles(evaluation.outcomes());
        details(evaluation.details());
    }

    private void write(GapBound gap) throws IOException {
        number("estimate", gap.estimate());
        number("bound", gap.bound());
        json.writeNumberField("replications", gap.replications());
        json.writeNumberField("scenarios", gap.scenarios());
    }

    private void write(Diagnosis diagnosis) throws IOException {
        json.writeStringField("method", diagnosis.method().label());
        json.writeStringField("reason", diagnosis.reason());
        json.writeObjectFieldStart("sizes");
        for (Map.Entry<String, Integer> size : diagnosis.sizes().entrySet()) {
            json.writeNumberField(size.getKey(), size.getValue());
        }
        json.writeEndObject();
        json.writeArrayFieldStart("ranges");
        for (Diagnosis.Range range : diagnosis.ranges()) {
            json.writeStartObject();
            json.writeStringField("name", range.name());
            number("smallest", range.smallest());
            number("largest", range.largest());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("assumptions");
        for (Diagnosis.Assumption assumption : diagnosis.assumptions()) {
            json.writeStartObject();
            json.writeStringField("name", assumption.name());
            json.writeBooleanField("holds", assumption.holds());
            json.writeStringField("detail", assumption.detail());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("warnings");
        for (String warning : diagnosis.warnings()) {
            json.writeString(warning);
        }
        json.writeEndArray();
    }

    private void details(Optional<Details> details) throws IOException {
        if (details.isPresent()) {
            numbers("means", details.get().means());
            numbers("mean_duals", details.get().meanDuals());
        }
    }

    private void exposure(Optional<Exposure> exposure) throws IOException {
        if (exposure.isPresent() && !exposure.get().risk().isMean()) {
            json.writeStringField("risk", exposure.get().risk().toString());
            number("tail", exposure.get().tail());
        }

        if (exposure.isPresent() && !exposure.get().leftSides().isEmpty()) {
            numbers("left_sides", exposure.get().leftSides());
        }
    }

    private void quantiles(Optional<Outcomes> outcomes) throws IOException {
        if (outcomes.isPresent()) {
            json.writeObjectFieldStart("quantiles");
            for (double share : QUANTILES) {
                number(Double.toString(share), outcomes.get().quantile(share));
            }
            json.writeEndObject();
        }
    }

    private void numbers(String name, Map<String, Double> values) throws IOException {
        json.writeObjectFieldStart(name);
        for (Map.Entry<String, Double> entry : values.entrySet()) {
            number(entry.getKey(), entry.getValue());
        }
        json.writeEndObject();
    }

    private void number(String name, double value) throws IOException {
        json.writeFieldName(name);
        number(value);
    }

    private void number(double value) throws IOException {
        if (Double.isFinite(value)) {
            // Adding 0 turns -0.0 into 0.0.
            json.writeNumber(value + 0.0);
        } else {
            json.writeNull();
        }
    }
}
