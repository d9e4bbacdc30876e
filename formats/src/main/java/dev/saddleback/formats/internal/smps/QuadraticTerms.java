package dev.saddleback.formats.internal.smps;

import dev.saddleback.formats.internal.text.Place;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Product;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The objective's x'Qx / 2. QUADOBJ lists one triangle of Q, QMATRIX all of it, and QSECTION either. */
final class QuadraticTerms {
    private record Entry(int row, int column, double value, String section, Place place) {}

    private final Map<Long, Entry> entries = new LinkedHashMap<>();

    void read(Cards cards, Names columns) {
        cards.require(cards.count() == 3 || cards.count() == 5, "COLUMN COLUMN VALUE [COLUMN VALUE]");
        int row = cards.known(0, columns, "column");
        for (int k = 1; k < cards.count(); k += 2) {
            int column = cards.known(k, columns, "column");
            Entry entry = new Entry(row, column, cards.number(k + 1), cards.section(), cards.place(k));
            if (entries.put(Position.of(row, column), entry) != null) {
                throw cards.error(
                        k, "The pair " + cards.field(0) + ", " + cards.field(k) + " is given twice. Keep one.");
            }
        }
    }

    List<Product> products(Names columns) {
        List<Product> products = new ArrayList<>();
        for (Entry entry : entries.values()) {
            int row = entry.row();
            int column = entry.column();
            Entry mirror = row == column ? null : entries.get(Position.of(/* row= */ column, /* column= */ row));
            String pair = columns.get(column) + ", " + columns.get(row);
            if (mirror != null && entry.section().equals("QUADOBJ")) {
                throw entry.place()
                        .error("QUADOBJ lists one triangle, but " + pair + " is given too. Remove one of the"
                                + " two, or call the section QMATRIX.");
            }
            if (mirror == null && row != column && entry.section().equals("QMATRIX")) {
                throw entry.place()
                        .error("QMATRIX lists both triangles, but " + pair + " is missing. Add it, or call the"
                                + " section QUADOBJ.");
            }
            double share = row == column || mirror != null ? 0.5 : 1;
            if (entry.value() != 0) {
                products.add(
                        new Product(Math.min(row, column), Math.max(row, column), Formula.of(share * entry.value())));
            }
        }
        return products;
    }
}
