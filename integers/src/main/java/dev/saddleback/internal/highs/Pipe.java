package dev.saddleback.internal.highs;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;

/** One end of the conversation with a child process: each message is a {@link Word}, and then its numbers. */
final class Pipe {
    /** The child's first line. Whatever comes before it is the JVM's. */
    static final String GREETING = "saddleback-highs is ready";

    private static final List<Word> WORDS = List.of(Word.values());
    private static final int BUFFER = 1 << 16;

    enum Word {
        // To the child, which answers the last alone.
        LOAD,
        UPDATE,
        ADD_ROWS,
        DROP_ROWS,
        SET_BOUNDS,
        SOLVE,
        // From the child, while it solves.
        ALIVE,
        IMPROVED,
        BOUNDED,
        ANSWER
    }

    private final InputStream in;
    private final OutputStream out;

    /** For all that fits in them. Another thread may write while one reads. */
    private final byte[] incoming = new byte[BUFFER];

    private final byte[] outgoing = new byte[BUFFER];

    Pipe(InputStream in, OutputStream out) {
        this.in = new BufferedInputStream(in, BUFFER);
        this.out = new BufferedOutputStream(out, BUFFER);
    }

    void flush() throws IOException {
        out.flush();
    }

    Pipe put(Word word) throws IOException {
        out.write(WORDS.indexOf(word));
        return this;
    }

    Word word() throws IOException {
        int code = read(1).get();
        if (code < 0 || code >= WORDS.size()) {
            throw new IOException((char) code
                    + new String(in.readNBytes(Math.min(BUFFER, in.available())), StandardCharsets.UTF_8).strip());
        }
        return WORDS.get(code);
    }

    /** Reads up to the end of the greeting. Without one, the exception has all that was said. */
    void awaitGreeting() throws IOException {
        StringBuilder said = new StringBuilder();
        while (said.indexOf(GREETING, Math.max(0, said.length() - GREETING.length())) < 0) {
            int letter = in.read();
            if (letter < 0 || said.length() > BUFFER) {
                throw new IOException(said.toString().strip().lines().limit(3).collect(Collectors.joining(" ")));
            }
            said.append((char) letter);
        }
    }

    Pipe put(double... values) throws IOException {
        ByteBuffer bytes = sized(values.length, Double.BYTES);
        bytes.asDoubleBuffer().put(values);
        out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
        return this;
    }

    double[] reals() throws IOException {
        double[] values = new double[read(Integer.BYTES).getInt()];
        read(Double.BYTES * values.length).asDoubleBuffer().get(values);
        return values;
    }

    Pipe put(int[] values) throws IOException {
        ByteBuffer bytes = sized(values.length, Integer.BYTES);
        bytes.asIntBuffer().put(values);
        out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
        return this;
    }

    int[] ints() throws IOException {
        int[] values = new int[read(Integer.BYTES).getInt()];
        read(Integer.BYTES * values.length).asIntBuffer().get(values);
        return values;
    }

    Pipe put(byte[] values) throws IOException {
        ByteBuffer bytes = sized(values.length, 1).put(values);
        out.write(bytes.array(), bytes.arrayOffset(), bytes.limit());
        return this;
    }

    byte[] bytes() throws IOException {
        byte[] values = new byte[read(Integer.BYTES).getInt()];
        read(values.length).get(values);
        return values;
    }

    private ByteBuffer sized(int count, int bytesEach) {
        int size = Math.toIntExact(Integer.BYTES + (long) count * bytesEach);
        return ByteBuffer.wrap(size <= BUFFER ? outgoing : new byte[size], 0, size)
                .order(ByteOrder.nativeOrder())
                .putInt(count);
    }

    private ByteBuffer read(int count) throws IOException {
        byte[] bytes = count <= BUFFER ? incoming : new byte[count];
        if (in.readNBytes(bytes, 0, count) < count) {
            throw new EOFException("it has ended");
        }
        return ByteBuffer.wrap(bytes, 0, count).order(ByteOrder.nativeOrder());
    }
}
