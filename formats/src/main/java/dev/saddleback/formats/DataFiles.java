package dev.saddleback.formats;

import dev.saddleback.formats.internal.dat.DataSection;
import dev.saddleback.formats.internal.data.Declared;
import dev.saddleback.formats.internal.data.Given;
import dev.saddleback.formats.internal.json.JsonData;
import dev.saddleback.formats.internal.table.DataTables;
import dev.saddleback.formats.internal.table.DecimalMark;
import dev.saddleback.formats.internal.table.TableLocation;
import dev.saddleback.formats.internal.text.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * What one data file gives. Its kind follows from its content, and only where that leaves doubt from its name.
 *
 * @param replacesSection whether it is MathProg data, which takes the place of the model's own
 */
record DataFiles(Path file, List<Given> given, boolean replacesSection, List<String> notes) {
    private static final Pattern MATHPROG = Pattern.compile("data\\s*;|(set|param)[\\s:]");

    static DataFiles read(Path path, Map<String, Declared> declarations, DecimalMark mark) {
        TableLocation location = TableLocation.of(path);
        Path file = location.file();
        DataTables tables = new DataTables(declarations, mark, new ArrayList<>());
        if (location.isWorkbook()) {
            return new DataFiles(file, tables.read(location), false, tables.notes());
        }
        Source source = Source.read(file);
        String ending = String.valueOf(file.getFileName())
                .toLowerCase(Locale.ROOT)
                .replaceFirst("\\.gz$", "")
                .replaceFirst(".*\\.", "");
        int start = afterComments(source.text());
        if (ending.equals("json") || source.text().startsWith("{", start)) {
            return new DataFiles(file, JsonData.read(source), false, List.of());
        }
        boolean tabular = ending.equals("csv") || ending.equals("tsv");
        if (ending.equals("dat")
                || (!tabular
                        && MATHPROG.matcher(source.text())
                                .region(start, source.text().length())
                                .lookingAt())) {
            return new DataFiles(file, DataSection.read(source, 0, declarations), true, List.of());
        }
        return new DataFiles(file, tables.read(file, source), false, tables.notes());
    }

    private static int afterComments(String text) {
        int at = 0;
        while (at < text.length()) {
            String closer = text.startsWith("/*", at)
                    ? "*/"
                    : text.startsWith("//", at) || text.startsWith("#", at) ? "\n" : "";
            if (closer.isEmpty() && text.charAt(at) > ' ') {
                break;
            }
            int end = text.indexOf(closer, at + 1);
            at = end < 0 ? text.length() : end + closer.length();
        }
        return at;
    }
}
