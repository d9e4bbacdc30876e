package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Words;
import java.util.regex.Pattern;

/** Watches a column that the model does not use, in case it holds the probabilities under another heading. */
final class UnusedShares {
    /** Shares that are printed to two digits miss their total by about this much. */
    private static final double SLACK = 0.02;

    /** Many things sum to 100 by chance, so a heading has to hint at percentages. */
    private static final Pattern PERCENTAGE =
            Pattern.compile("pr?|.*(%|pct|cent|zent|prob|chance|likel|share|freq|wahrsch|anteil).*");

    private final Cell heading;
    private boolean possible = true;
    private boolean fractional;
    private double sum;
    private double least = Double.POSITIVE_INFINITY;
    private double greatest;

    UnusedShares(Cell heading) {
        this.heading = heading;
    }

    int index() {
        return heading.index();
    }

    void add(Cell cell) {
        if (possible) {
            CellNumber reading = cell.reading();
            // No share groups thousands, so of two readings the smaller holds.
            double share = Double.isNaN(reading.withPoint()) || reading.withComma() < reading.withPoint()
                    ? reading.withComma()
                    : reading.withPoint();
            sum += share;
            least = Math.min(least, share);
            greatest = Math.max(greatest, share);
            fractional |= share > 0 && share < 1;
            possible = share >= 0 && sum <= 100 * (1 + SLACK);
        }
    }

    /** Equal shares change nothing, and a lone 1 among zeros is a flag. */
    void check(TableFile file) {
        boolean ofOne = fractional && Math.abs(sum - 1) <= SLACK;
        boolean ofHundred = Math.abs(sum / 100 - 1) <= SLACK
                && PERCENTAGE.matcher(Header.word(heading)).matches();
        if (possible && least < greatest && (ofOne || ofHundred)) {
            throw file.error(
                    heading,
                    "The column " + Words.quote(heading.text()) + " sums to " + (ofOne ? 1 : 100)
                            + ", but would be ignored, and all rows be equally likely. Head it "
                            + (ofOne ? "probability" : "weight")
                            + " if it gives each row's probability. If not, delete it.");
        }
    }
}
