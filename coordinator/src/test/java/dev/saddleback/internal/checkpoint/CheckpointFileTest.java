package dev.saddleback.internal.checkpoint;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.internal.job.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointFileTest {
    private static final Snapshot SMALL = new Snapshot(Map.of("x", new double[] {1, 2}), List.of(new double[] {3}));

    @TempDir
    Path folder;

    @Test
    void aSnapshotComesBackWhole() throws IOException {
        double[] iterates = new Random(1).doubles(50_000).toArray();
        assertTrue(file(1).read().isEmpty());

        long size = file(1).write(new Snapshot(SMALL.state(), List.of(new double[0], iterates)));

        Snapshot back = file(1).read().orElseThrow();
        assertEquals(Files.size(folder.resolve(CheckpointFile.NAME)), size);
        assertArrayEquals(new double[] {1, 2}, back.state().get("x"));
        assertArrayEquals(iterates, back.shards().get(1));
    }

    @Test
    void anotherProblemsCheckpointIsRefused() throws IOException {
        file(1).write(SMALL);
        String message =
                assertThrows(InvalidInputException.class, file(2)::read).getMessage();
        assertTrue(message.contains("belongs to another problem"), message);
    }

    @Test
    void everyChangedByteAndEveryTruncationIsRefused() throws IOException {
        file(1).write(SMALL);
        Path path = folder.resolve(CheckpointFile.NAME);
        byte[] good = Files.readAllBytes(path);
        for (int k = 0; k < good.length; k++) {
            byte[] changed = good.clone();
            changed[k] ^= 0x40;
            for (byte[] bad : List.of(changed, Arrays.copyOf(good, k))) {
                Files.write(path, bad);
                assertThrows(InvalidInputException.class, file(1)::read);
                assertArrayEquals(bad, Files.readAllBytes(path));
            }
        }
    }

    @Test
    void aFolderThatCannotBeMadeIsFoundAtOnce() throws IOException {
        Path blocked = Files.createFile(folder.resolve("file")).resolve("below");
        assertThrows(InvalidInputException.class, new CheckpointFile(blocked, new byte[0])::prepare);
    }

    private CheckpointFile file(int problem) {
        return new CheckpointFile(folder, new byte[] {(byte) problem});
    }
}
