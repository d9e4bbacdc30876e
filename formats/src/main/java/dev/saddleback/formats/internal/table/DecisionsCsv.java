package dev.saddleback.formats.internal.table;

import dev.saddleback.Solution;
import dev.saddleback.formats.internal.text.IndexedName;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Writes the first stage as a table, with a column for each subscript. */
public final class DecisionsCsv {
    private DecisionsCsv() {}

    public static void write(Solution solution, Appendable out) throws IOException {
        Map<String, IndexedName> names = IndexedName.of(solution.variables().keySet());
        int most = names.values().stream()
                .mapToInt(name -> name.subscripts().size())
                .max()
                .orElse(0);
        String[] cells = new String[most + 3];
        Arrays.setAll(
                cells, k -> k == 0 ? "name" : k <= most ? "subscript_" + k : k == most + 1 ? "value" : "reduced_cost");
        CsvOutput.row(out, cells);
        for (Map.Entry<String, IndexedName> entry : names.entrySet()) {
            List<String> subscripts = entry.getValue().subscripts();
            cells[0] = CsvOutput.inert(entry.getValue().family());
            for (int k = 0; k < most; k++) {
                cells[k + 1] = k < subscripts.size() ? CsvOutput.inert(subscripts.get(k)) : "";
            }
            cells[most + 1] = CsvOutput.number(solution.value(entry.getKey()));
            cells[most + 2] = CsvOutput.number(solution.reducedCosts().getOrDefault(entry.getKey(), Double.NaN));
            CsvOutput.row(out, cells);
        }
    }
}
