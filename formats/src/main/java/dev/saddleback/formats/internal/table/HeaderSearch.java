package dev.saddleback.formats.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Finds the header under any titles, and with it the separator: the pair that shows the most known names. */
final class HeaderSearch {
    /** One line taken as the header. */
    interface Candidate {
        Line line();

        /** How many of its cells are names that the model knows. */
        int matches();

        /** Whether a missing name is nearly among the headings. */
        boolean nearlyMatches();

        /** Whether this is a whole header, and that row has numbers under it. */
        boolean heads(Line row);
    }

    /** Takes a line as the header, and is told whether it is wider than all above it. */
    interface Reader<T> {
        T read(Line line, boolean widest);
    }

    private HeaderSearch() {}

    /** Reads up to the first row of numbers. Empty for a table without any cell. */
    static <T extends Candidate> Optional<T> find(Rows table, Reader<T> reader) {
        List<T> candidates = new ArrayList<>();
        T best = null;
        int widest = 0;
        for (int position = 0; ; position++) {
            List<Line> splits = table.head(position);
            if (splits.isEmpty() || (best != null && best.heads(like(best.line(), splits)))) {
                break;
            }
            if (splits.get(0).width() > 0) {
                T choice = choose(splits, reader, widest);
                candidates.add(choice);
                widest = Math.max(widest, choice.line().filled().size());
                // A title may repeat a column's name, so of equal lines the lower one is the header.
                if (choice.matches() > 0 && (best == null || choice.matches() >= best.matches())) {
                    best = choice;
                }
            }
        }
        return best != null
                ? Optional.of(best)
                : candidates.stream()
                        .filter(Candidate::nearlyMatches)
                        .findFirst()
                        .or(() -> candidates.stream().findFirst());
    }

    private static <T extends Candidate> T choose(List<Line> splits, Reader<T> reader, int widest) {
        T choice = null;
        for (Line split : splits) {
            T other = reader.read(split, split.filled().size() > widest);
            if (choice == null
                    || other.matches() > choice.matches()
                    || (other.matches() == choice.matches()
                            && split.texts().length > choice.line().texts().length)) {
                choice = other;
            }
        }
        return Objects.requireNonNull(choice);
    }

    /** The split with the sample's separator. A line without that separator is one cell. */
    static Line like(Line sample, List<Line> splits) {
        return splits.stream()
                .filter(split -> split.file().separator() == sample.file().separator())
                .findFirst()
                .orElse(splits.get(0));
    }
}
