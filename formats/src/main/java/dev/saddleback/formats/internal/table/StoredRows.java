package dev.saddleback.formats.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A table whose cells are stored one by one: a sheet, or rows in memory. */
final class StoredRows implements Rows {
    private final TableFile file;
    private final String name;
    private final Supplier<Optional<Line>> source;
    private final List<Line> head = new ArrayList<>();

    /** @param source gives the next row, or none at the end */
    StoredRows(TableFile file, String name, Supplier<Optional<Line>> source) {
        this.file = file;
        this.name = name;
        this.source = source;
    }

    @Override
    public TableFile file() {
        return file;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public List<Line> head(int position) {
        while (head.size() <= position) {
            Optional<Line> line = head.size() < HEAD ? next() : Optional.empty();
            if (line.isEmpty()) {
                return List.of();
            }
            head.add(line.get());
        }
        return List.of(head.get(position));
    }

    @Override
    public void forEach(Line sample, int from, Consumer<Line> action) {
        head.stream().filter(line -> line.number() >= from).forEach(action);
        for (Optional<Line> line = next(); line.isPresent(); line = next()) {
            action.accept(line.get());
        }
    }

    private Optional<Line> next() {
        Optional<Line> line = source.get();
        while (line.isPresent() && line.get().width() == 0) {
            line = source.get();
        }
        return line;
    }
}
