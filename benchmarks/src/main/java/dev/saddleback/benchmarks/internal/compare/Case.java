package dev.saddleback.benchmarks.internal.compare;

import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.nio.file.Path;

/**
 * A model with its scenarios, written {@code FILE} or {@code FILE@SCENARIOS}, and then perhaps {@code #RISK}.
 *
 * @param scenarios a count, {@code all} or a table, as for {@code saddleback solve}; empty for its default
 * @param risk as for {@code saddleback solve}; empty for the model's own
 */
record Case(Path file, String scenarios, String risk) {
    static Case parse(String text) {
        int hash = text.lastIndexOf('#');
        String risk = hash < 0 ? "" : text.substring(hash + 1);
        String rest = hash < 0 ? text : text.substring(0, hash);
        int at = rest.lastIndexOf('@');
        return at < 0
                ? new Case(Path.of(rest), "", risk)
                : new Case(Path.of(rest.substring(0, at)), rest.substring(at + 1), risk);
    }

    /** For the table. */
    String name() {
        String model = String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
        return risk.isEmpty() ? model : model + ", `" + risk + "`";
    }

    Problem read() {
        Model model = risk.isEmpty() ? Models.read(file) : Models.read(file).withRisk(risk);
        if (scenarios.matches("\\d{1,9}")) {
            return model.sample(Integer.parseInt(scenarios), 1);
        }
        return switch (scenarios) {
            case "" -> model.problem(1, Sampling.MC);
            case "all" -> model.enumerate();
            default -> model.table(Path.of(scenarios));
        };
    }

    @Override
    public String toString() {
        return file + "@" + scenarios + "#" + risk;
    }
}
