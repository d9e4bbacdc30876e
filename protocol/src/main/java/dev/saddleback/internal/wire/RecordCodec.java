package dev.saddleback.internal.wire;

import dev.saddleback.internal.questions.Answer;
import dev.saddleback.internal.questions.Question;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The binary form of questions and answers, which follows from their records' components. It builds no type but those
 * that a {@link Question} or its answer declares.
 */
final class RecordCodec {
    private static final List<Class<?>> QUESTIONS = alternatives(Question.class);
    private static final List<Class<?>> ANSWERS =
            QUESTIONS.stream().<Class<?>>map(RecordCodec::answerOf).distinct().toList();

    private static final ClassValue<Layout> LAYOUTS = new ClassValue<>() {
        @Override
        protected Layout computeValue(Class<?> type) {
            RecordComponent[] parts = type.getRecordComponents();
            try {
                return new Layout(
                        parts,
                        type.getConstructor(Arrays.stream(parts)
                                .map(RecordComponent::getType)
                                .toArray(Class<?>[]::new)));
            } catch (NoSuchMethodException e) {
                throw new IllegalStateException(type + " is no public record", e);
            }
        }
    };

    private record Layout(RecordComponent[] parts, Constructor<?> maker) {}

    private RecordCodec() {}

    static void write(Output out, Question<?> question) {
        writeOneOf(out, QUESTIONS, question);
    }

    static void write(Output out, Answer<?> answer) {
        writeOneOf(out, ANSWERS, answer);
    }

    static Question<?> readQuestion(Input in) {
        return (Question<?>) readOneOf(in, QUESTIONS);
    }

    static Answer<?> readAnswer(Input in) {
        return (Answer<?>) readOneOf(in, ANSWERS);
    }

    private static void writeOneOf(Output out, List<Class<?>> types, Object value) {
        out.small(types.indexOf(value.getClass()));
        writeValue(out, value.getClass(), value);
    }

    private static Object readOneOf(Input in, List<Class<?>> types) {
        return readValue(in, types.get(in.small()));
    }

    private static void writeValue(Output out, Type type, Object value) {
        if (value instanceof Double real) {
            out.real(real);
        } else if (value instanceof double[] reals) {
            out.reals(reals);
        } else if (value instanceof Integer number) {
            out.int32(number);
        } else if (value instanceof int[] numbers) {
            out.ints(numbers);
        } else if (value instanceof Long number) {
            out.int64(number);
        } else if (value instanceof Boolean flag) {
            out.flag(flag);
        } else if (value instanceof String text) {
            out.text(text);
        } else if (value instanceof Enum<?> symbol) {
            out.small(
                    Arrays.asList(symbol.getDeclaringClass().getEnumConstants()).indexOf(symbol));
        } else if (value instanceof List<?> list) {
            out.list(list, element -> writeValue(out, argument(type), element));
        } else if (value instanceof Optional<?> optional) {
            out.flag(optional.isPresent());
            optional.ifPresent(element -> writeValue(out, argument(type), element));
        } else if (((Class<?>) type).isSealed()) {
            writeOneOf(out, alternatives((Class<?>) type), value);
        } else {
            for (RecordComponent part : LAYOUTS.get((Class<?>) type).parts) {
                try {
                    writeValue(out, part.getGenericType(), part.getAccessor().invoke(value));
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(part + " cannot be read", e);
                }
            }
        }
    }

    private static Object readValue(Input in, Type generic) {
        Class<?> type = (Class<?>) (generic instanceof ParameterizedType container ? container.getRawType() : generic);
        if (type == double.class) {
            return in.real();
        } else if (type == double[].class) {
            return in.reals();
        } else if (type == int.class || type == Integer.class) {
            return in.int32();
        } else if (type == int[].class) {
            return in.ints();
        } else if (type == long.class) {
            return in.int64();
        } else if (type == boolean.class) {
            return in.flag();
        } else if (type == String.class) {
            return in.text();
        } else if (type.isEnum()) {
            return type.getEnumConstants()[in.small()];
        } else if (type == List.class) {
            return in.list(() -> readValue(in, argument(generic)));
        } else if (type == Optional.class) {
            return in.flag() ? Optional.of(readValue(in, argument(generic))) : Optional.empty();
        } else if (type.isSealed()) {
            return readOneOf(in, alternatives(type));
        }
        Layout layout = LAYOUTS.get(type);
        Object[] values = new Object[layout.parts.length];
        Arrays.setAll(values, k -> readValue(in, layout.parts[k].getGenericType()));
        try {
            return layout.maker.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(type + " cannot be built", e);
        }
    }

    /** In an order that every build of one release agrees on. */
    private static List<Class<?>> alternatives(Class<?> sealed) {
        return Arrays.stream(sealed.getPermittedSubclasses())
                .sorted(Comparator.comparing(Class::getName))
                .toList();
    }

    private static Class<?> answerOf(Class<?> question) {
        return (Class<?>) argument(question.getGenericInterfaces()[0]);
    }

    private static Type argument(Type container) {
        return ((ParameterizedType) container).getActualTypeArguments()[0];
    }
}
