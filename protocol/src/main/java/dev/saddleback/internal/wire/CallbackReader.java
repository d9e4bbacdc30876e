package dev.saddleback.internal.wire;

import dev.saddleback.InvalidInputException;
import dev.saddleback.ScenarioCallback;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** Rebuilds what {@link CallbackWriter} wrote from this JVM's own classes. It makes no object but a callback. */
final class CallbackReader {
    private final Input in;
    private final ClassLoader loader;

    CallbackReader(Input in, ClassLoader loader) {
        this.in = in;
        this.loader = loader;
    }

    ScenarioCallback read() {
        try {
            return (ScenarioCallback) Objects.requireNonNull(value());
        } catch (ClassNotFoundException | NoClassDefFoundError e) {
            throw new InvalidInputException(
                    "The scenario callback needs the class " + e.getMessage()
                            + ", which is not on a node's class path. Start every node with your classes on its class"
                            + " path.",
                    e);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new InvalidInputException(
                    "A node could not rebuild the scenario callback (" + Objects.requireNonNullElse(e.getCause(), e)
                            + "). Put the same build of your classes on every node's class path.",
                    e);
        }
    }

    private @Nullable Object value() throws ReflectiveOperationException {
        return switch (in.symbol(PlainValue.class)) {
            case NULL -> null;
            case BOOLEAN -> in.flag();
            case BYTE -> (byte) in.int32();
            case SHORT -> (short) in.int32();
            case CHARACTER -> (char) in.int32();
            case INTEGER -> in.int32();
            case LONG -> in.int64();
            case FLOAT -> (float) in.real();
            case DOUBLE -> in.real();
            case STRING -> in.text();
            case MATRIX -> matrix();
            case DOUBLES -> in.reals();
            case ARRAY -> array();
            case LIST -> values();
            case LAMBDA -> lambda();
            case RECORD -> record(callbackClass());
            case OBJECT -> object(callbackClass());
        };
    }

    private SimpleMatrix matrix() {
        SimpleMatrix matrix = new SimpleMatrix(in.length(1), in.int32());
        for (int row = 0; row < matrix.getNumRows(); row++) {
            matrix.setRow(row, 0, in.reals());
        }
        return matrix;
    }

    private Object array() throws ReflectiveOperationException {
        Class<?> element = PlainValue.ELEMENTS.get(in.int32());
        for (int inner = in.int32(); inner > 0; inner--) {
            element = element.arrayType();
        }
        Object array = Array.newInstance(element, in.length(1));
        for (int k = 0; k < Array.getLength(array); k++) {
            Array.set(array, k, value());
        }
        return array;
    }

    private List<@Nullable Object> values() throws ReflectiveOperationException {
        List<@Nullable Object> values = new ArrayList<>();
        for (int left = in.length(1); left > 0; left--) {
            values.add(value());
        }
        return values;
    }

    /** The compiler gives each class with such lambdas a method that makes those, and only those. */
    private ScenarioCallback lambda() throws ReflectiveOperationException {
        Class<?> home = Class.forName(in.text(), false, loader);
        SerializedLambda lambda = new SerializedLambda(
                home,
                in.text(),
                in.text(),
                in.text(),
                in.int32(),
                in.text(),
                in.text(),
                in.text(),
                in.text(),
                values().toArray());
        Method maker = home.getDeclaredMethod("$deserializeLambda$", SerializedLambda.class);
        maker.setAccessible(true);
        return (ScenarioCallback) maker.invoke(null, lambda);
    }

    private Class<? extends ScenarioCallback> callbackClass() throws ClassNotFoundException {
        return Class.forName(in.text(), false, loader).asSubclass(ScenarioCallback.class);
    }

    private ScenarioCallback record(Class<? extends ScenarioCallback> type) throws ReflectiveOperationException {
        Map<String, @Nullable Object> fields = fields(type);
        RecordComponent[] parts = type.getRecordComponents();
        Constructor<? extends ScenarioCallback> maker = type.getDeclaredConstructor(
                Arrays.stream(parts).map(RecordComponent::getType).toArray(Class<?>[]::new));
        maker.setAccessible(true);
        return maker.newInstance(
                Arrays.stream(parts).map(part -> fields.get(part.getName())).toArray());
    }

    private ScenarioCallback object(Class<? extends ScenarioCallback> type) throws ReflectiveOperationException {
        Map<String, @Nullable Object> fields = fields(type);
        Constructor<? extends ScenarioCallback> maker = type.getDeclaredConstructor();
        maker.setAccessible(true);
        ScenarioCallback callback = maker.newInstance();
        for (Field field : PlainValue.fields(type)) {
            field.set(callback, fields.get(field.getName()));
        }
        return callback;
    }

    private Map<String, @Nullable Object> fields(Class<?> type) throws ReflectiveOperationException {
        Map<String, @Nullable Object> fields = new HashMap<>();
        for (int left = in.length(1); left > 0; left--) {
            fields.put(in.text(), value());
        }
        List<String> own = PlainValue.fields(type).stream().map(Field::getName).toList();
        if (own.size() != fields.size() || !fields.keySet().containsAll(own)) {
            throw new NoSuchFieldException(type.getName() + " has the fields " + own + " here");
        }
        return fields;
    }
}
