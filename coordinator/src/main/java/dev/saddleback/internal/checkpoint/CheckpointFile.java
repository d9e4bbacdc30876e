package dev.saddleback.internal.checkpoint;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.job.Snapshot;
import dev.saddleback.internal.wire.Input;
import dev.saddleback.internal.wire.Output;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/**
 * The checkpoint of one problem in one folder. The file holds a magic number, the format, the fingerprint, the
 * snapshot, and a CRC-32C of all that. It is replaced by an atomic rename, so it is always whole.
 */
public final class CheckpointFile {
    public static final String NAME = "checkpoint.bin";

    /** "SADDLECK" in ASCII. */
    private static final long MAGIC = 0x4B43454C44444153L;

    private static final int FORMAT = 1;
    private static final int BUFFER = 1 << 16;

    private final Path folder;
    private final Path file;
    private final Path draft;
    private final byte[] fingerprint;

    public CheckpointFile(Path folder, byte[] fingerprint) {
        this.folder = folder;
        this.fingerprint = fingerprint;
        file = folder.resolve(NAME);
        draft = folder.resolve(NAME + ".part");
    }

    /**
     * What was saved, if anything was.
     *
     * @throws InvalidInputException if the file is damaged, of another format or of another problem
     */
    public Optional<Snapshot> read() {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        try (InputStream stream = new BufferedInputStream(Files.newInputStream(file), BUFFER)) {
            long size = Files.size(file);
            Input in = new Input(stream, size);
            if (size < Long.BYTES + 2 * Integer.BYTES || in.int64() != MAGIC) {
                throw refusal("is damaged, or is not a Saddleback checkpoint");
            }
            int format = in.int32();
            if (format != FORMAT) {
                throw refusal("has format " + format + ", and this version reads format " + FORMAT);
            }
            if (!checksumHolds(size)) {
                throw refusal("is damaged: its checksum is wrong");
            }
            if (!Arrays.equals(in.bytes(), fingerprint)) {
                throw refusal("belongs to another problem: the model, the data or the settings differ");
            }
            Map<String, double[]> state = new TreeMap<>();
            for (int left = in.int32(); left > 0; left--) {
                state.put(in.text(), in.reals());
            }
            return Optional.of(new Snapshot(state, in.list(in::reals)));
        } catch (IOException | UncheckedIOException e) {
            throw refusal("cannot be read (" + e + ")");
        }
    }

    /** Finds out now, rather than after hours of work, whether the folder can be written. */
    public void prepare() {
        try {
            Files.createDirectories(folder);
            Files.write(draft, new byte[0]);
            Files.delete(draft);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "Checkpoints cannot be written to " + folder + " (" + e + "). Name a folder that you may write to.",
                    e);
        }
    }

    /** Replaces the checkpoint, and gives its size in bytes. */
    public long write(Snapshot snapshot) throws IOException {
        long size;
        try (FileChannel channel = FileChannel.open(draft, CREATE, WRITE, TRUNCATE_EXISTING)) {
            CRC32C checksum = new CRC32C();
            OutputStream stream = new BufferedOutputStream(Channels.newOutputStream(channel), BUFFER);
            Output out = new Output(new CheckedOutputStream(stream, checksum));
            out.int64(MAGIC).int32(FORMAT).bytes(fingerprint);
            out.list(
                    new TreeMap<>(snapshot.state()).entrySet(),
                    entry -> out.text(entry.getKey()).reals(entry.getValue()));
            out.list(snapshot.shards(), out::reals).flush();
            out.int32((int) checksum.getValue()).flush();
            stream.flush();
            channel.force(true);
            size = channel.size();
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
        Files.move(draft, file, ATOMIC_MOVE);
        return size;
    }

    private boolean checksumHolds(long size) throws IOException {
        try (InputStream stream = Files.newInputStream(file)) {
            CRC32C checksum = new CRC32C();
            for (long left = size - Integer.BYTES; left > 0; left -= BUFFER) {
                checksum.update(stream.readNBytes((int) Math.min(left, BUFFER)));
            }
            return new Input(stream, Integer.BYTES).int32() == (int) checksum.getValue();
        }
    }

    private InvalidInputException refusal(String problem) {
        return new InvalidInputException("The checkpoint " + file + " " + problem
                + ". It was left untouched. Name another folder, or delete the file to start afresh.");
    }
}
