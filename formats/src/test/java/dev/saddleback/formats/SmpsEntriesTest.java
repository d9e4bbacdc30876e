package dev.saddleback.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.TwoStage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of random entry gives, in each scenario, the numbers that the extensive form has there. */
class SmpsEntriesTest {
    private static final String CORE = """
            NAME T
            ROWS
             N COST
             L CAP $ the first stage
             G DEM
             L LIM
             E $BAL
            COLUMNS
             X COST 1 CAP 1
                DEM 1 $continued
             Y COST 3 DEM 2
                LIM 1 $BAL 1
             Z COST 10
            RHS
             RHS CAP 1e30 DEM 4
             RHS LIM 5 $BAL 6 $ balance
            RANGES
             RNG DEM 3
            BOUNDS
             LO BND Y 1
             UP BND Y 8
             FX BND Z 5
            ENDATA
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            REPLACE  | FX BND Z 7             | 5 <= Z <= 5                | 7 <= Z <= 7
            ADD      | FX BND Z 2             | 5 <= Z <= 5                | 7 <= Z <= 7
            MULTIPLY | FX BND Z 2             | 5 <= Z <= 5                | 10 <= Z <= 10
            REPLACE  | FX BND Y 0             | 1 <= Y <= 8                | 0 <= Y <= 0
            REPLACE  | FX BND Y 2> UP BND Y 3 | 1 <= Y <= 8                | 2 <= Y <= 3
            REPLACE  | UP BND Y 1e30          | 1 <= Y <= 8                | 1 <= Y <= Infinity
            REPLACE  | LO Y -inf              | 1 <= Y <= 8                | -Infinity <= Y <= 8
            REPLACE  | FR BND Y               | 1 <= Y <= 8                | -Infinity <= Y <= Infinity
            ADD      | UP BND Y 2             | 1 <= Y <= 8                | 1 <= Y <= 10
            MULTIPLY | LO BND Y 2             | 1 <= Y <= 8                | 2 <= Y <= 8
            REPLACE  | RANGE LIM 2            | LIM: -Infinity <= 1 Y <= 5 | LIM: 3 <= 1 Y <= 5
            REPLACE  | RNG $BAL -2            | $BAL: 6 <= 1 Y <= 6        | $BAL: 4 <= 1 Y <= 6
            ADD      | RNG DEM 1              | DEM: 4 <= 2 Y 1 X <= 7     | DEM: 4 <= 2 Y 1 X <= 8
            MULTIPLY | RNG DEM 2              | DEM: 4 <= 2 Y 1 X <= 7     | DEM: 4 <= 2 Y 1 X <= 10
            MULTIPLY | RHS DEM 2              | DEM: 4 <= 2 Y 1 X <= 7     | DEM: 8 <= 2 Y 1 X <= 11
            ADD      | X DEM 2> Y DEM 1       | DEM: 4 <= 2 Y 1 X <= 7     | DEM: 4 <= 3 Y 3 X <= 7
            REPLACE  | RHS LIM 1e30           | LIM: -Infinity <= 1 Y <= 5 | LIM: -Infinity <= 1 Y <= Infinity
            """)
    void aScenarioThatLeavesAnEntryOutHasTheCoresValue(String mode, String lines, String without, String with)
            throws IOException {
        TwoStage problem = TwoStage.of(read(mode, lines).sample(1, 1));
        for (int outcome = 0; outcome < 2; outcome++) {
            List<String> all = new ArrayList<>(Inspect.rows(problem, outcome));
            all.addAll(Inspect.bounds(problem.second(), outcome));
            assertTrue(all.contains(outcome == 0 ? without : with), all::toString);
        }
    }

    @Test
    void refusesToChangeWhatTheCoreLacks() {
        Inspect.assertRefused(() -> read("ADD", "FX BND Y 1"), "p.sto:5:", "use REPLACE");
        Inspect.assertRefused(() -> read("MULTIPLY", "RNG LIM 2"), "p.sto:5:", "use REPLACE");
        Inspect.assertRefused(() -> read("REPLACE", "Y DEM inf"), "p.sto:5:", "finite");
    }

    @Test
    void readsAnMpsFileAloneAsOneStageOfEitherSense() throws IOException {
        Model model = Models.read(Files.writeString(folder.resolve("alone.mps"), CORE));
        assertEquals(List.of("X", "Y", "Z"), model.enumerate().variables());
        assertEquals(0, model.enumerate().scenarios());
        assertEquals(3, TwoStage.of(model.maximize().enumerate()).first().columnsOf(Player.MAX).length);
        Path stated = Files.writeString(folder.resolve("min.mps"), CORE.replace("ROWS", "OBJSENSE MIN\nROWS"));
        Inspect.assertRefused(() -> Models.read(stated).maximize(), "states OBJSENSE MIN");
    }

    @Test
    void takesRoundingForWhatItIs() {
        TwoStage problem = Inspect.compile(
                "min var z >= 0.1 + 0.2, <= 0.3; min var y; s.t. k: 0.1*z + 0.2*z - 0.3*z + 1e-20*y >= 1;");
        assertEquals(List.of("k: 1 <= 1E-20 y <= Infinity"), Inspect.rows(problem));
    }

    private Model read(String mode, String lines) throws IOException {
        Files.writeString(folder.resolve("p.tim"), "TIME T\nPERIODS\n X CAP T1\n Y DEM T2\nENDATA\n");
        Files.writeString(
                folder.resolve("p.sto"),
                "STOCH T\nSCENARIOS DISCRETE " + mode + "\n SC A ROOT 0.5 T2\n SC B ROOT 0.5 T2\n "
                        + lines.replace('>', '\n') + "\nENDATA\n");
        return Models.read(Files.writeString(folder.resolve("p.cor"), CORE));
    }
}
