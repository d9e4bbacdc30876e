package dev.saddleback.internal.wire;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;

/** Writes numbers, arrays and text to a stream, little-endian, with each array after its length. */
public final class Output {
    private final OutputStream stream;
    private final ByteBuffer buffer = ByteBuffer.allocate(8192).order(ByteOrder.LITTLE_ENDIAN);
    private final Map<String, Integer> symbols = new HashMap<>();

    public Output(OutputStream stream) {
        this.stream = stream;
    }

    /** All that the writer writes. */
    public static byte[] toBytes(Consumer<Output> writer) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Output out = new Output(bytes);
        writer.accept(out);
        out.flush();
        return bytes.toByteArray();
    }

    public Output flag(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
        return this;
    }

    /** A number from 0 to 127. */
    Output small(int value) {
        room(1).put((byte) value);
        return this;
    }

    public Output int32(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public Output int64(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public Output real(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    public Output ints(int[] values) {
        int32(values.length);
        for (int value : values) {
            int32(value);
        }
        return this;
    }

    public Output reals(double[] values) {
        int32(values.length);
        for (int done = 0; done < values.length; ) {
            int count = Math.min(values.length - done, room(Double.BYTES).remaining() / Double.BYTES);
            buffer.asDoubleBuffer().put(values, done, count);
            buffer.position(buffer.position() + count * Double.BYTES);
            done += count;
        }
        return this;
    }

    public Output bytes(byte[] values) {
        int32(values.length);
        for (int done = 0; done < values.length; ) {
            int count = Math.min(values.length - done, room(1).remaining());
            buffer.put(values, done, count);
            done += count;
        }
        return this;
    }

    public Output text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    /** By name the first time and by number after, so that the order of an enum's constants is free to change. */
    public Output symbol(Enum<?> value) {
        Integer known = symbols.putIfAbsent(value.name(), symbols.size());
        return known == null ? int32(-1).text(value.name()) : int32(known);
    }

    public <T> Output list(Collection<T> values, Consumer<T> writer) {
        int32(values.size());
        values.forEach(writer);
        return this;
    }

    /** Hands what is buffered to the stream. */
    public void flush() {
        try {
            stream.write(buffer.array(), 0, buffer.position());
            buffer.clear();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }
}
