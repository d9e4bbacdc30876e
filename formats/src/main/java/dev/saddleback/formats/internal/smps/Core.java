package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Product;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a core file holds.
 *
 * @param kinds each row's N, L, G or E
 * @param objective the objective's row, or -1
 * @param player null where the file states no sense
 * @param values by {@link Position}
 * @param products in the numbering of the core's columns
 * @param rhsNames the names of the RHS sets, in capitals
 */
record Core(
        Place place,
        Names rows,
        String kinds,
        Names columns,
        BitSet integers,
        int objective,
        @Nullable Player player,
        Map<Long, Double> values,
        List<Product> products,
        Set<String> rhsNames,
        Set<String> rangeNames) {
    /** The number at a position, or what the format implies where there is none. */
    double value(long position) {
        int row = Position.row(position);
        boolean unlimited =
                row == Position.UPPER || (Position.column(position) == Position.RANGE && kinds.charAt(row) != 'E');
        return values.getOrDefault(position, unlimited ? Double.POSITIVE_INFINITY : 0);
    }

    /** Whether a number is a bound, or a constraint's right side or range, and so may be infinite. */
    boolean isLimit(long position) {
        int row = Position.row(position);
        return row < 0 ? row != Position.FIXED : row != objective && Position.column(position) < 0;
    }

    /** Whether a row is neither a constraint nor the objective. */
    boolean isIgnored(int row) {
        return row >= 0 && row != objective && kinds.charAt(row) == 'N';
    }

    /** Such as {@code RHS[DEMAND]}, {@code X1[COST]} or {@code UP[X1]}. */
    String label(long position) {
        int row = Position.row(position);
        int column = Position.column(position);
        if (row < 0) {
            return (row == Position.LOWER ? "LO[" : row == Position.UPPER ? "UP[" : "FX[") + columns.get(column) + "]";
        }
        String head = column == Position.RHS ? "RHS" : column == Position.RANGE ? "RANGE" : columns.get(column);
        return head + "[" + rows.get(row) + "]";
    }
}
