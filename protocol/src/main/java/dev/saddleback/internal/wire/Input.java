package dev.saddleback.internal.wire;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Reads what {@link Output} wrote. Data that ends early, or claims a length beyond its end, gives an {@link
 * IllegalArgumentException} before anything of that length is allocated.
 */
public final class Input {
    private final InputStream stream;
    private final long size;
    private final ByteBuffer buffer =
            ByteBuffer.allocate(8192).order(ByteOrder.LITTLE_ENDIAN).limit(0);
    private final List<String> symbols = new ArrayList<>();

    /** Over a stream of this many bytes. */
    public Input(InputStream stream, long size) {
        this.stream = stream;
        this.size = size;
    }

    public static Input of(byte[] bytes) {
        return new Input(new ByteArrayInputStream(bytes), bytes.length);
    }

    public boolean flag() {
        return next(1).get() != 0;
    }

    int small() {
        return next(1).get();
    }

    public int int32() {
        return next(Integer.BYTES).getInt();
    }

    public long int64() {
        return next(Long.BYTES).getLong();
    }

    public double real() {
        return next(Double.BYTES).getDouble();
    }

    public int[] ints() {
        int[] values = new int[length(Integer.BYTES)];
        for (int k = 0; k < values.length; k++) {
            values[k] = int32();
        }
        return values;
    }

    public double[] reals() {
        double[] values = new double[length(Double.BYTES)];
        for (int done = 0; done < values.length; ) {
            int count = Math.min(values.length - done, next(Double.BYTES).remaining() / Double.BYTES);
            buffer.asDoubleBuffer().get(values, done, count);
            buffer.position(buffer.position() + count * Double.BYTES);
            done += count;
        }
        return values;
    }

    public byte[] bytes() {
        byte[] values = new byte[length(1)];
        for (int done = 0; done < values.length; ) {
            int count = Math.min(values.length - done, next(1).remaining());
            buffer.get(values, done, count);
            done += count;
        }
        return values;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public <E extends Enum<E>> E symbol(Class<E> type) {
        int number = int32();
        if (number < 0) {
            number = symbols.size();
            symbols.add(text());
        }
        return Enum.valueOf(type, symbols.get(number));
    }

    public <T> List<T> list(Supplier<T> reader) {
        int length = length(1);
        List<T> values = new ArrayList<>(length);
        for (int k = 0; k < length; k++) {
            values.add(reader.get());
        }
        return values;
    }

    /** The length of an array whose elements take at least this many bytes. */
    int length(int elementBytes) {
        int length = int32();
        if (length < 0 || (long) length * elementBytes > size) {
            throw new IllegalArgumentException("a length of " + length + " in data of " + size + " bytes");
        }
        return length;
    }

    private ByteBuffer next(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer.compact();
            try {
                int read = stream.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
                buffer.position(buffer.position() + read).flip();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            if (buffer.remaining() < bytes) {
                throw new IllegalArgumentException("the data ends early");
            }
        }
        return buffer;
    }
}
