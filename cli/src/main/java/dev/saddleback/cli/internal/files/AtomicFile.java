package dev.saddleback.cli.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A file that takes the place of the old one only once it is whole. Closed without a commit, it leaves no trace. */
public final class AtomicFile implements Appendable, AutoCloseable {
    private final Path name;
    private final Path target;
    /** Absent for a pipe or a device, which is written directly. */
    private final @Nullable Path draft;

    private final FileChannel channel;
    private final Writer writer;
    private volatile @Nullable IOException failure;

    private AtomicFile(Path name) throws IOException {
        this.name = name;
        if (OutputPaths.isStream(name)) {
            target = name;
            draft = null;
            channel = FileChannel.open(name, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
        } else {
            target = OutputPaths.real(name);
            draft = target.resolveSibling(".saddleback-"
                    + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
            channel = FileChannel.open(draft, StandardOpenOption.WRITE, StandardOpenOption.CREATE_NEW);
            keepPermissions(target, draft);
        }
        writer = new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8), 1 << 16);
    }

    public static AtomicFile open(Path name) {
        try {
            return new AtomicFile(name);
        } catch (IOException e) {
            throw OutputPaths.cannotWrite(name, e);
        }
    }

    public static void write(Path name, String text) {
        write(name, text.getBytes(UTF_8));
    }

    public static void write(Path name, byte[] content) {
        try (AtomicFile file = open(name)) {
            ByteBuffer rest = ByteBuffer.wrap(content);
            while (rest.hasRemaining()) {
                file.channel.write(rest);
            }
            file.commit();
        } catch (IOException e) {
            throw OutputPaths.cannotWrite(name, e);
        }
    }

    /** Adds text, as UTF-8. A failure waits for the commit, so that a full disk does not cost the job its answer. */
    @Override
    public AtomicFile append(CharSequence text) {
        try {
            if (failure == null) {
                writer.append(text);
            }
        } catch (IOException e) {
            failure = e;
        }
        return this;
    }

    @Override
    public AtomicFile append(CharSequence text, int start, int end) {
        return append(text.subSequence(start, end));
    }

    @Override
    public AtomicFile append(char letter) {
        return append(String.valueOf(letter));
    }

    public void commit() {
        try {
            if (failure != null) {
                throw failure;
            }
            writer.flush();
            if (draft != null) {
                channel.force(false);
                channel.close();
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException e) {
            throw OutputPaths.cannotWrite(name, e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
            if (draft != null) {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw OutputPaths.cannotWrite(name, e);
        }
    }

    private static void keepPermissions(Path old, Path draft) {
        try {
            if (Files.exists(old)) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(old));
            }
        } catch (IOException | UnsupportedOperationException ignored) {
            // This file system has no such permissions to keep.
        }
    }
}
