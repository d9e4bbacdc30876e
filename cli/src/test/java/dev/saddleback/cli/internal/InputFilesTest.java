package dev.saddleback.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The options that say how a model and its data are read. */
class InputFilesTest {
    @TempDir
    Path folder;

    @Test
    void anUnboundedMpsFileWithoutASenseSuggestsMaximizing() throws IOException {
        Path file = Files.writeString(folder.resolve("p.mps"), """
                NAME P
                ROWS
                 N PROFIT
                 L CAP
                COLUMNS
                 X PROFIT 2 CAP 1
                 Y PROFIT -1
                RHS
                 RHS CAP 4
                ENDATA
                """);
        assertTrue(Run.of("solve", file).exits(1).err().contains("add --maximize"));
        assertEquals(
                8,
                Run.of("solve", file, "--maximize", "--json")
                        .exits(0)
                        .json()
                        .get("objective")
                        .asDouble(),
                1e-6);
    }

    @Test
    void aRemedyIsShownAsItsFlag() throws IOException {
        Path model = Files.writeString(folder.resolve("m.saddle"), "random d; stage 2; min var u >= d; objective: u;");
        assertTrue(Run.of("solve", model).exits(2).err().contains("--scenarios FILE.csv,"));
        Path table = Files.writeString(folder.resolve("t.csv"), "d\n1,234\n");
        assertTrue(Run.of("solve", model, "--scenarios", table)
                .exits(2)
                .err()
                .contains("--decimal point or --decimal comma."));
    }
}
