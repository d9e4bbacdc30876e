package dev.saddleback.benchmarks.internal.compare;

import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.nio.file.Path;

/**
 * A model with its scenarios, written {@code FILE} or {@code FILE@SCENARIOS}.
 *
 * @param scenarios a count, {@code all} or a table, as for {@code saddleback solve}; empty for its default
 */
record Case(Path file, String scenarios) {
    static Case parse(String text) {
        int at = text.lastIndexOf('@');
        return at < 0 ? new Case(Path.of(text), "") : new Case(Path.of(text.substring(0, at)), text.substring(at + 1));
    }

    Problem read() {
        Model model = Models.read(file);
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
        return file + "@" + scenarios;
    }
}
