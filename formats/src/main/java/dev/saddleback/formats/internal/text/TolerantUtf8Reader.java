package dev.saddleback.formats.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/** Reads UTF-8, and each byte that is not valid in it as Windows-1252. So it reads either, and a mix of both. */
final class TolerantUtf8Reader extends Reader {
    private static final int BUFFER = 1 << 16;

    private final InputStream source;
    private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER);
    private final CharBuffer characters = CharBuffer.allocate(BUFFER).limit(0);
    private boolean ended;

    TolerantUtf8Reader(InputStream source) {
        this.source = source;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        while (!characters.hasRemaining()) {
            if (ended) {
                return -1;
            }
            fill();
        }
        int count = Math.min(length, characters.remaining());
        characters.get(target, offset, count);
        return count;
    }

    /** No byte gives more than one character, so a buffer of bytes always fits. */
    private void fill() throws IOException {
        int count = source.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
        characters.clear();
        while (decoder.decode(bytes, characters, ended).isError()) {
            characters.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
        }
        bytes.compact();
        characters.flip();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
