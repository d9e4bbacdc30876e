package dev.saddleback.formats.internal.table;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import dev.saddleback.internal.model.Spelling;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** What is wrong with a {@link Header}, and what the user probably meant. */
final class HeaderCheck {
    private final Header header;
    private final Line line;
    private final TableFile file;
    private final RandomNames names;

    HeaderCheck(Header header) {
        this.header = header;
        line = header.line();
        file = line.file();
        names = header.names();
    }

    /** Refuses a header that lacks a column or leaves any doubt. */
    void run() {
        header.unsettled.forEach((name, fitting) -> {
            String start = Words.quote(Objects.requireNonNull(header.chosen.get(name)));
            throw fitting.isEmpty()
                    ? file.error(
                            line.cell(0),
                            "No heading starts with " + start + ", as Model.withColumn asks for " + name
                                    + ". The table has " + Words.list(Header.texts(header.cells)) + ".")
                    : file.error(
                            fitting.get(fitting.size() - 1),
                            fitting.size() == 1
                                    ? "Model.withColumn takes this column for " + name
                                            + " and for another name. Give each its own."
                                    : fitting.size() + " headings start with " + start + ": "
                                            + Words.list(Header.texts(fitting))
                                            + ". Give Model.withColumn more of the one for " + name + ".");
        });
        if (!header.isComplete()) {
            throw incomplete();
        }
        if (!header.repeated.isEmpty()) {
            Cell cell = header.repeated.get(0);
            throw file.error(cell, "Two columns are headed " + Words.quote(cell.text()) + ". Remove or rename one.");
        }
        if (header.weights.size() > 1) {
            throw file.error(
                    header.weights.get(1), "Only one column can give the probability or weight. Remove or rename one.");
        }
        for (Cell cell : header.ignored) {
            String meant =
                    header.weights.isEmpty() && names.find(cell.text()) < 0 ? weightsMeant(Header.word(cell)) : "";
            if (!meant.isEmpty()) {
                throw file.error(
                        cell,
                        "The column " + Words.quote(cell.text()) + " would be ignored, and all rows be"
                                + " equally likely. Did you mean " + meant + "? If not, give it an unlike name.");
            }
        }
    }

    /** The name that a heading abbreviates or misspells, or an empty string. A height is no misspelt weight. */
    private static String weightsMeant(String word) {
        if (word.matches("(probs?|probability|probabilities)([(\\[%.].*)?")) {
            return Header.PROBABILITY;
        }
        return Spelling.nearest(word, List.of(Header.PROBABILITY, Header.WEIGHT))
                .filter(name -> name.charAt(0) == word.charAt(0) && Math.abs(name.length() - word.length()) <= 1)
                .orElse("");
    }

    private InvalidInputException incomplete() {
        List<String> missing = header.missing().toList();
        String message = "The table has no column for " + Words.list(missing) + ".";
        for (Cell cell : header.ignored) {
            List<String> readings = header.readings(cell, header.covered).stream()
                    .map(column -> names.all().get(column).name())
                    .toList();
            if (readings.size() > 1) {
                return file.error(
                        cell,
                        message + " The heading " + Words.quote(cell.text()) + " is ambiguous: it fits "
                                + Words.list(readings) + ". Write the full name.");
            }
        }
        Optional<Cell> near = misspelt(missing);
        if (near.isPresent()) {
            return file.error(
                    near.get(),
                    message + " It has " + Words.quote(near.get().text()) + ". Did you mean "
                            + meant(near.get(), missing).orElseThrow() + "?");
        }
        return file.error(
                line.cell(0),
                message + " The header must name each random value, and it has "
                        + Words.list(Header.texts(header.cells))
                        + ". Separate columns by commas, semicolons or tabs, and name a column of another heading with Model.withColumn.");
    }

    Optional<Cell> misspelt(List<String> missing) {
        List<String> few = missing.subList(0, Math.min(missing.size(), 20));
        return header.ignored.stream()
                .filter(cell -> meant(cell, few).isPresent())
                .findFirst();
    }

    /** The missing name that a heading is near to, or is without a unit such as (MWh). */
    private static Optional<String> meant(Cell cell, List<String> missing) {
        String key = Typography.key(cell.text());
        String bare = key.replaceFirst("[(\\[][^(\\[]*$", "");
        return Spelling.nearest(key, missing)
                .or(() -> Spelling.nearest(bare, missing))
                .or(() -> Spelling.nearest(
                        bare,
                        missing.stream()
                                .map(name -> name.replaceFirst("\\[.*", ""))
                                .distinct()
                                .toList()));
    }
}
