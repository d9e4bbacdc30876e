package dev.saddleback.internal.wire;

import dev.saddleback.InvalidInputException;
import dev.saddleback.ScenarioCallback;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.jspecify.annotations.Nullable;

/** Writes a callback as the name of its code and the {@link PlainValue} values that it holds. */
final class CallbackWriter {
    private static final int DEEPEST = 32;

    private final Output out;
    private int depth;

    CallbackWriter(Output out) {
        this.out = out;
    }

    void write(ScenarioCallback callback) {
        try {
            value(callback);
        } catch (ReflectiveOperationException | InaccessibleObjectException e) {
            throw refusal("its class is closed to reflection (" + e + ")");
        }
    }

    private void value(@Nullable Object value) throws ReflectiveOperationException {
        if (++depth > DEEPEST) {
            throw refusal("it holds itself, or values nested more than " + DEEPEST + " deep");
        }
        if (value == null) {
            out.symbol(PlainValue.NULL);
        } else if (value instanceof ScenarioCallback callback) {
            callback(callback);
        } else if (value instanceof SimpleMatrix matrix) {
            out.symbol(PlainValue.MATRIX).int32(matrix.getNumRows()).int32(matrix.getNumCols());
            Arrays.stream(matrix.toArray2()).forEach(out::reals);
        } else if (value instanceof double[] reals) {
            out.symbol(PlainValue.DOUBLES).reals(reals);
        } else if (value.getClass().isArray()) {
            array(value);
        } else if (value instanceof List<?> list) {
            out.symbol(PlainValue.LIST).int32(list.size());
            for (Object element : list) {
                value(element);
            }
        } else {
            scalar(value);
        }
        depth--;
    }

    private void scalar(Object value) {
        if (value instanceof Boolean flag) {
            out.symbol(PlainValue.BOOLEAN).flag(flag);
        } else if (value instanceof Byte number) {
            out.symbol(PlainValue.BYTE).int32(number);
        } else if (value instanceof Short number) {
            out.symbol(PlainValue.SHORT).int32(number);
        } else if (value instanceof Character letter) {
            out.symbol(PlainValue.CHARACTER).int32(letter);
        } else if (value instanceof Integer number) {
            out.symbol(PlainValue.INTEGER).int32(number);
        } else if (value instanceof Long number) {
            out.symbol(PlainValue.LONG).int64(number);
        } else if (value instanceof Float number) {
            out.symbol(PlainValue.FLOAT).real(number);
        } else if (value instanceof Double number) {
            out.symbol(PlainValue.DOUBLE).real(number);
        } else if (value instanceof String text) {
            out.symbol(PlainValue.STRING).text(text);
        } else {
            throw refusal("it holds a " + value.getClass().getTypeName());
        }
    }

    private void array(Object array) throws ReflectiveOperationException {
        Class<?> element = array.getClass().getComponentType();
        int inner = 0;
        for (; element.isArray(); inner++) {
            element = element.getComponentType();
        }
        if (!PlainValue.ELEMENTS.contains(element)) {
            throw refusal("it holds a " + array.getClass().getTypeName());
        }
        out.symbol(PlainValue.ARRAY).int32(PlainValue.ELEMENTS.indexOf(element)).int32(inner);
        out.int32(Array.getLength(array));
        for (int k = 0; k < Array.getLength(array); k++) {
            value(Array.get(array, k));
        }
    }

    private void callback(ScenarioCallback callback) throws ReflectiveOperationException {
        Class<?> type = callback.getClass();
        if (type.isSynthetic()) {
            lambda(callback);
            return;
        }
        if (!type.isRecord()
                && Arrays.stream(type.getDeclaredConstructors()).allMatch(maker -> maker.getParameterCount() > 0)) {
            throw refusal(type.getName() + " has no constructor without arguments");
        }
        List<Field> fields = PlainValue.fields(type);
        out.symbol(type.isRecord() ? PlainValue.RECORD : PlainValue.OBJECT).text(type.getName());
        out.int32(fields.size());
        for (Field field : fields) {
            out.text(field.getName());
            value(field.get(callback));
        }
    }

    private void lambda(ScenarioCallback callback) throws ReflectiveOperationException {
        Method describe = callback.getClass().getDeclaredMethod("writeReplace");
        describe.setAccessible(true);
        SerializedLambda lambda = (SerializedLambda) describe.invoke(callback);
        out.symbol(PlainValue.LAMBDA).text(lambda.getCapturingClass().replace('/', '.'));
        out.text(lambda.getFunctionalInterfaceClass()).text(lambda.getFunctionalInterfaceMethodName());
        out.text(lambda.getFunctionalInterfaceMethodSignature()).int32(lambda.getImplMethodKind());
        out.text(lambda.getImplClass()).text(lambda.getImplMethodName()).text(lambda.getImplMethodSignature());
        out.text(lambda.getInstantiatedMethodType()).int32(lambda.getCapturedArgCount());
        for (int k = 0; k < lambda.getCapturedArgCount(); k++) {
            value(lambda.getCapturedArg(k));
        }
    }

    private static InvalidInputException refusal(String cause) {
        return new InvalidInputException("The scenario callback cannot be sent to the nodes, because " + cause
                + ". Use a lambda, a record or a class with a constructor without arguments, and let it hold only"
                + " numbers, strings, SimpleMatrix, and arrays or lists of those.");
    }
}
