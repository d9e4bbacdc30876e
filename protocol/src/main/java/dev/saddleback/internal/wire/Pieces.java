package dev.saddleback.internal.wire;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** Cuts a message of any size into pieces that fit Pekko's frame of 256 KiB, and reads it back from them. */
public final class Pieces extends OutputStream {
    public static final int MOST_BYTES = 200_000;

    private final List<byte[]> pieces = new ArrayList<>();
    private final ByteArrayOutputStream current = new ByteArrayOutputStream();

    private Pieces() {}

    /** All that the writer writes, in one piece or more. */
    public static List<byte[]> of(Consumer<Output> writer) {
        Pieces cutter = new Pieces();
        Output out = new Output(cutter);
        writer.accept(out);
        out.flush();
        cutter.cut();
        return cutter.pieces;
    }

    public static Input join(List<byte[]> pieces) {
        List<InputStream> streams = new ArrayList<>();
        long size = 0;
        for (byte[] piece : pieces) {
            streams.add(new ByteArrayInputStream(piece));
            size += piece.length;
        }
        return new Input(new SequenceInputStream(Collections.enumeration(streams)), size);
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        for (int done = 0; done < length; ) {
            if (current.size() == MOST_BYTES) {
                cut();
            }
            int count = Math.min(length - done, MOST_BYTES - current.size());
            current.write(bytes, offset + done, count);
            done += count;
        }
    }

    private void cut() {
        pieces.add(current.toByteArray());
        current.reset();
    }
}
