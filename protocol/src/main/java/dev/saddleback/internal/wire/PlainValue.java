package dev.saddleback.internal.wire;

import dev.saddleback.ScenarioCallback;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/** The kinds of value that a callback may take along to a node. Nothing else is ever built from a message. */
enum PlainValue {
    NULL,
    BOOLEAN,
    BYTE,
    SHORT,
    CHARACTER,
    INTEGER,
    LONG,
    FLOAT,
    DOUBLE,
    STRING,
    MATRIX,
    DOUBLES,
    ARRAY,
    LIST,
    LAMBDA,
    RECORD,
    OBJECT;

    /** What an array may hold, at the bottom of its dimensions. */
    static final List<Class<?>> ELEMENTS = List.of(
            boolean.class,
            byte.class,
            short.class,
            char.class,
            int.class,
            long.class,
            float.class,
            double.class,
            String.class,
            SimpleMatrix.class,
            ScenarioCallback.class);

    /** The instance fields of a class and those above it, in an order that both sides agree on. */
    static List<Field> fields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            Arrays.stream(level.getDeclaredFields())
                    .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
                    .sorted(Comparator.comparing(Field::getName))
                    .forEach(fields::add);
        }
        fields.forEach(field -> field.setAccessible(true));
        return fields;
    }
}
