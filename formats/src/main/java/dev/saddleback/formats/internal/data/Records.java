package dev.saddleback.formats.internal.data;

import dev.saddleback.formats.internal.text.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.LongFunction;

/**
 * Many members of a set or entries of a param, held compactly. A cell is a String or a Double. A reader fills it, and
 * it does not change afterwards.
 */
public final class Records implements Given {
    /** The value of an entry that takes the default. */
    public static final Object BLANK = new Object();

    public enum Kind {
        /** Each record is a member. */
        MEMBERS,
        /** Each record is the subscripts and then the value. */
        ENTRIES,
        /** The same from a table, whose keys also give members to the sets that have none. */
        ROWS,
        /** The one record is the value of the entries that are not given. */
        DEFAULT
    }

    private final Kind kind;
    private final String name;
    private final List<Object> subscripts;
    private final Place place;
    private final LongFunction<Place> places;
    private final List<Object> cells = new ArrayList<>();
    private long[] spots = new long[1];
    private int size;
    private int width;

    /**
     * @param subscripts of the one set of an indexed family that takes the members
     * @param places turns the spot of a record into its place, which only a message needs
     */
    public Records(Kind kind, String name, List<Object> subscripts, Place place, LongFunction<Place> places) {
        this.kind = kind;
        this.name = name;
        this.subscripts = subscripts;
        this.place = place;
        this.places = places;
    }

    public void addMember(Object[] parts, long spot) {
        if (size == spots.length) {
            spots = Arrays.copyOf(spots, 2 * size);
        }
        spots[size++] = spot;
        width = parts.length;
        Collections.addAll(cells, parts);
    }

    public void addEntry(Object[] key, Object value, long spot) {
        addMember(key, spot);
        cells.add(value);
        width++;
    }

    public Kind kind() {
        return kind;
    }

    @Override
    public String name() {
        return name;
    }

    public List<Object> subscripts() {
        return subscripts;
    }

    @Override
    public Place place() {
        return place;
    }

    public Place place(int record) {
        return places.apply(spots[record]);
    }

    /** Whether it comes from a table, where people spell a member in more than one way. */
    public boolean isTabled() {
        return place.source().layout() != null;
    }

    public int size() {
        return size;
    }

    public Object cell(int record, int part) {
        return cells.get(record * width + part);
    }
}
