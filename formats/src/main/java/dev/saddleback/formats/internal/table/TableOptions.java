package dev.saddleback.formats.internal.table;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.formats.internal.text.Typography;
import dev.saddleback.formats.internal.text.Words;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How the user wants tables to be read.
 *
 * @param headings by name, how the heading of its column starts
 */
public record TableOptions(DecimalMark mark, Map<String, String> headings, Period period) {
    public static final TableOptions NONE = new TableOptions(DecimalMark.UNKNOWN, Map.of(), Period.NONE);

    /** What makes one scenario of a time series. */
    public record Period(Unit unit, int rows) {
        public static final Period NONE = new Period(Unit.NONE, 0);
    }

    public enum Unit {
        NONE,
        DAY,
        WEEK,
        ROWS
    }

    public TableOptions with(DecimalMark other) {
        return new TableOptions(other, headings, period);
    }

    public TableOptions with(Period other) {
        return new TableOptions(mark, headings, other);
    }

    public TableOptions withColumn(String name, String heading) {
        if (Typography.key(heading).isEmpty()) {
            throw Place.NOWHERE.error("Model.withColumn needs the start of a heading for " + Words.quote(name) + ".");
        }
        Map<String, String> all = new LinkedHashMap<>(headings);
        all.put(name, heading);
        return new TableOptions(mark, Collections.unmodifiableMap(all), period);
    }

    /** Refuses what only a table of scenarios can use. */
    public void requireNoLayout() {
        if (isSeries() || !headings.isEmpty()) {
            throw Place.NOWHERE.error((isSeries() ? "Cutting a time series" : "Model.withColumn")
                    + " applies only to a table of scenarios. Leave it out, or give one with Model.table.");
        }
    }

    boolean isSeries() {
        return period.unit() != Unit.NONE;
    }
}
