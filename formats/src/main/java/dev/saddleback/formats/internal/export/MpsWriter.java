package dev.saddleback.formats.internal.export;

import dev.saddleback.InvalidInputException;
import dev.saddleback.formats.internal.Rounding;
import dev.saddleback.internal.lanes.Pattern;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Linear;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import dev.saddleback.internal.model.Quadratic;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.Symmetric;
import dev.saddleback.internal.model.Variable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Writes one stage of constants in free MPS. Its names must be legal, and its objective at most quadratic. */
final class MpsWriter {
    private final Stage stage;
    private final Appendable out;
    private final String[] columns;
    private final String[] rows;
    private final double[] lower;
    private final double[] upper;

    /** Where each column's entries start. */
    private final int[] starts;

    private String section = "";

    MpsWriter(Stage stage, Appendable out) {
        this.stage = stage;
        this.out = out;
        columns = stage.names().toArray(String[]::new);
        rows = new String[stage.rows().size()];
        lower = new double[rows.length];
        upper = new double[rows.length];
        starts = new int[columns.length + 1];
        for (int r = 0; r < rows.length; r++) {
            Row row = stage.rows().get(r);
            rows[r] = row.name();
            lower[r] = row.lower().value();
            upper[r] = row.upper().value();
            checkOrder(rows[r], lower[r], upper[r]);
            for (int j : row.own().columns()) {
                starts[j + 1]++;
            }
        }
        Arrays.parallelPrefix(starts, Math::addExact);
    }

    /** A line of data. */
    static void card(Appendable out, String kind, String first, String second, double value) throws IOException {
        String number = value == (long) value && Math.abs(value) < Integer.MAX_VALUE
                ? Long.toString((long) value)
                : Double.toString(value);
        out.append(' ')
                .append(padded(kind, 2))
                .append(' ')
                .append(padded(first, 8))
                .append("  ")
                .append(padded(second, 8))
                .append("  ")
                .append(number)
                .append('\n');
    }

    void write(String title, Player player) throws IOException {
        Quadratic objective = Quadratic.of(stage.objective(), columns.length);
        out.append("NAME          ").append(title).append(player == Player.MAX ? "\nOBJSENSE\n    MAX\n" : "\n");
        out.append("ROWS\n N  " + LegalNames.OBJECTIVE + "\n");
        for (int r = 0; r < rows.length; r++) {
            char kind = lower[r] == upper[r]
                    ? 'E'
                    : Double.isFinite(lower[r]) ? 'G' : Double.isFinite(upper[r]) ? 'L' : 'N';
            out.append(' ').append(kind).append("  ").append(rows[r]).append('\n');
        }
        writeColumns(objective.linear());
        writeSides(objective.constant().value());
        for (Variable variable : stage.variables()) {
            writeBounds(variable);
        }
        writeHessian(objective.hessian());
        out.append("ENDATA\n");
    }

    private void writeColumns(Formula[] costs) throws IOException {
        int[] next = starts.clone();
        int[] entryRows = new int[starts[columns.length]];
        double[] entries = new double[entryRows.length];
        for (int r = 0; r < rows.length; r++) {
            Linear terms = stage.rows().get(r).own();
            for (int k = 0; k < terms.size(); k++) {
                int at = next[terms.columns()[k]]++;
                entryRows[at] = r;
                entries[at] = terms.coefficients()[k].value();
            }
        }
        open("COLUMNS");
        boolean integers = false;
        for (int j = 0; j < columns.length; j++) {
            if (stage.variables().get(j).integer() != integers) {
                integers = !integers;
                mark(integers);
            }
            // A column exists only through its entries.
            if (!costs[j].is(0) || starts[j] == starts[j + 1]) {
                card(out, "", columns[j], LegalNames.OBJECTIVE, costs[j].value());
            }
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                card(out, "", columns[j], rows[entryRows[k]], entries[k]);
            }
        }
        if (integers) {
            mark(false);
        }
    }

    private void mark(boolean integers) throws IOException {
        out.append("    MARKER    'MARKER'                 ").append(integers ? "'INTORG'\n" : "'INTEND'\n");
    }

    /** A right-hand side on the objective is minus its constant, and a range reaches up from a G row. */
    private void writeSides(double constant) throws IOException {
        open("RHS");
        if (constant != 0) {
            card(out, "", "RHS", LegalNames.OBJECTIVE, -constant);
        }
        for (int r = 0; r < rows.length; r++) {
            double side = Double.isFinite(lower[r]) ? lower[r] : upper[r];
            if (side != 0 && Double.isFinite(side)) {
                card(out, "", "RHS", rows[r], side);
            }
        }
        for (int r = 0; r < rows.length; r++) {
            if (lower[r] < upper[r] && Double.isFinite(upper[r] - lower[r])) {
                open("RANGES");
                card(out, "", "RNG", rows[r], upper[r] - lower[r]);
            }
        }
    }

    /** Readers differ on the default bounds of an integer, so it always gets its upper one. */
    private void writeBounds(Variable variable) throws IOException {
        String name = variable.name();
        double least = variable.lower().value();
        double most = variable.upper().value();
        checkOrder(name, least, most);
        if (least == 0 && Double.isInfinite(most) && !variable.integer()) {
            return;
        }
        open("BOUNDS");
        if (least >= most) {
            card(out, "FX", "BND", name, least);
            return;
        }
        if (Double.isInfinite(least)) {
            out.append(Double.isInfinite(most) ? " FR" : " MI")
                    .append(" BND       ")
                    .append(name)
                    .append('\n');
        } else if (least != 0) {
            card(out, "LO", "BND", name, least);
        }
        if (Double.isFinite(most)) {
            card(out, "UP", "BND", name, most);
        } else if (variable.integer() && Double.isFinite(least)) {
            out.append(" PL BND       ").append(name).append('\n');
        }
    }

    /** The lower triangle of Q in x'Qx / 2, column by column. */
    private void writeHessian(Symmetric hessian) throws IOException {
        Pattern pattern = hessian.pattern();
        List<Product> entries = new ArrayList<>();
        List<Formula> diagonal = hessian.diagonal();
        for (int j = 0; j < columns.length; j++) {
            if (!diagonal.get(j).is(0)) {
                entries.add(new Product(j, j, diagonal.get(j)));
            }
        }
        List<Formula> others = hessian.entries();
        for (int k = 0; k < others.size(); k++) {
            int i = pattern.rows()[k];
            int j = pattern.columns()[k];
            entries.add(new Product(Math.min(i, j), Math.max(i, j), others.get(k)));
        }
        entries.sort(Comparator.comparingInt(Product::left).thenComparingInt(Product::right));
        for (Product entry : entries) {
            open("QUADOBJ");
            card(
                    out,
                    "",
                    columns[entry.left()],
                    columns[entry.right()],
                    entry.coefficient().value());
        }
    }

    private void open(String heading) throws IOException {
        if (!section.equals(heading)) {
            section = heading;
            out.append(heading).append('\n');
        }
    }

    /** MPS cannot state such sides, and a reader would take them for others. */
    private static void checkOrder(String name, double least, double most) {
        if (Rounding.crosses(least, most)) {
            throw new InvalidInputException("The problem is infeasible: the lower bound of " + name + ", " + least
                    + ", is above its upper bound, " + most + ". Correct one of them.");
        }
    }

    private static String padded(String field, int width) {
        return field + " ".repeat(Math.max(0, width - field.length()));
    }
}
