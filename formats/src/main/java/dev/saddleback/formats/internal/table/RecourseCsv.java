package dev.saddleback.formats.internal.table;

import dev.saddleback.Problem;
import dev.saddleback.Recourse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Writes each scenario's second stage as a row of CSV. */
public final class RecourseCsv implements Consumer<Recourse> {

    private final Problem problem;
    private final Appendable out;
    private final int duals;

    private RecourseCsv(Problem problem, Appendable out, int duals) {
        this.problem = problem;
        this.duals = duals;
        this.out = out;
    }

    /** Writes the header, with a column for the dual of each of these constraints. */
    public static RecourseCsv start(Problem problem, List<String> constraints, Appendable out) {
        List<String> header = new ArrayList<>(List.of("scenario", "probability", "value"));
        for (String name : problem.recourseVariables()) {
            header.add(CsvOutput.inert(name));
        }
        constraints.forEach(name -> header.add(CsvOutput.inert(name + ".dual")));
        try {
            CsvOutput.row(out, header.toArray(String[]::new));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new RecourseCsv(problem, out, constraints.size());
    }

    @Override
    public void accept(Recourse recourse) {
        // A sample may have grown past the problem's own size.
        String number = Integer.toString(recourse.scenario());
        String label = recourse.scenario() > problem.scenarios() ? number : problem.label(recourse.scenario());
        StringBuilder row = new StringBuilder(label.equals(number) ? number : CsvOutput.cell(label));
        append(row, recourse.probability());
        append(row, recourse.value());
        for (double decision : recourse.decisions()) {
            append(row, decision);
        }
        double[] known = recourse.duals();
        for (int r = 0; r < duals; r++) {
            append(row, r < known.length ? known[r] : Double.NaN);
        }
        try {
            out.append(row.append('\n'));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void append(StringBuilder row, double value) {
        row.append(',');
        if (Double.isFinite(value)) {
            row.append(value + 0.0);
        }
    }
}
