package dev.saddleback.cli.internal.files;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void withoutACommitTheOldFileStays() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "old");
        try (AtomicFile draft = AtomicFile.open(file)) {
            draft.append("new".repeat(100_000));
            assertEquals("old", Files.readString(file));
        }
        assertEquals("old", Files.readString(file));
        assertArrayEquals(new String[] {"a.csv"}, folder.toFile().list());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskIsReportedAtTheCommit() {
        try (AtomicFile draft = AtomicFile.open(Path.of("/dev/full"))) {
            draft.append("row".repeat(100_000));
            String message =
                    assertThrows(UncheckedIOException.class, draft::commit).getMessage();
            assertTrue(message.startsWith("Cannot write /dev/full: "), message);
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkStaysALinkAndAPrivateFileStaysPrivate() throws IOException {
        Path file = Files.writeString(folder.resolve("a.json"), "old");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        AtomicFile.write(link, "new");
        assertTrue(Files.isSymbolicLink(link));
        assertEquals("new", Files.readString(file));
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInputIsKnownThroughLinks() throws IOException {
        Path input = Files.writeString(folder.resolve("model.saddle"), "");
        Outputs outputs = new Outputs(List.of(input));
        for (Path link : List.of(
                Files.createSymbolicLink(folder.resolve("soft"), input),
                Files.createLink(folder.resolve("hard"), input))) {
            assertThrows(InvalidInputException.class, () -> outputs.claim("--output", link));
        }
    }
}
