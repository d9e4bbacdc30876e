package dev.saddleback.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Sampling;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.TwoStage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmpsTest {
    static final String CORE = """
            * A newsvendor
            NAME          NEWS
            ROWS
             N  COST
             L  BUDGET
             L  STOCK
             G  MARKET
            COLUMNS
                ORDER     COST               1.0   BUDGET             2.0
                SOLD      COST              -3.0   STOCK              1.0
                SOLD      MARKET            -1.0
                ORDER     STOCK             -1.0
            RHS
                B         BUDGET           100.0   MARKET           -10.0
            BOUNDS
             UP BND       SOLD              40.0
            ENDATA
            """;
    static final String TIME = """
            TIME          NEWS
            PERIODS       IMPLICIT
                ORDER     COST                     Stage 0
                SOLD      STOCK                    Stage 1
            ENDATA
            """;
    static final String STOCH = """
            STOCH         NEWS
            INDEP         DISCRETE
                RHS       MARKET           -20.0   Stage 1            0.5
                RHS       MARKET           -30.0                      0.5
            BLOCKS        DISCRETE                 MULTIPLY
             BL PRICE     Stage 1            0.4
                SOLD      COST               2.0   STOCK              4.0
             BL PRICE     Stage 1            0.6
                SOLD      COST               3.0
            ENDATA
            """;
    static final String SCENARIOS = """
            NAME
            SCENARIOS     DISCRETE
             SC A         'ROOT'             0.5   Stage 0
                B         MARKET           -20.0   BUDGET           100.0
             SC B         A                  0.0   Stage 1
                SOLD      COST              -5.0
             SC C         ROOT              0.49   Stage 1
             UP BND       SOLD               7.0
            ENDATA
            """;
    private static final List<String> ROWS = List.of(
            "BUDGET: -Infinity <= 2 ORDER <= 100",
            "STOCK: -Infinity <= 4 SOLD -1 ORDER <= 0",
            "MARKET: -30 <= -1 SOLD <= Infinity");

    @TempDir
    Path folder;

    @Test
    void enumeratesIndependentEntriesAndBlocks() throws IOException {
        TwoStage problem = read(CORE, TIME, STOCH);
        assertEquals(ROWS, Inspect.rows(problem, 1, 1));
        assertEquals(-9, Inspect.objective(problem.second(), new double[] {1}, 1, 1));
        assertEquals(List.of("0 <= SOLD <= 40"), Inspect.bounds(problem.second()));
        assertArrayEquals(
                new double[][] {{0.5, 0.5}, {0.4, 0.6}},
                ((Scenarios.Enumerated) problem.source()).factors().toArray());
        assertEquals(List.of(), problem.notes());
    }

    @Test
    void listsScenariosWithWhatTheyInheritAndTheirProbabilitiesAsWritten() throws IOException {
        TwoStage problem = read(CORE, TIME, SCENARIOS);
        Scenarios.Table table = (Scenarios.Table) problem.source();
        assertArrayEquals(new double[][] {{-20, -20, -10}, {-3, -5, -3}, {40, 40, 7}}, table.columns());
        assertArrayEquals(new double[] {0.5, 0, 0.49}, table.probabilities());
        assertTrue(problem.notes().get(0).contains("sum to 0.99"));
        TwoStage sampled = TwoStage.of(Models.read(folder.resolve("p.cor")).sample(5, 1));
        assertEquals(List.of("0 <= SOLD <= 7"), Inspect.bounds(sampled.second(), 2));
    }

    @Test
    void drawsContinuousEntries() throws IOException {
        TwoStage problem = read(
                CORE,
                TIME,
                "STOCH\nINDEP UNIFORM ADD\n RHS MARKET -4 P2 4\n" + "INDEP NORMAL\n SOLD COST -3 4\nENDATA");
        assertEquals(
                "MARKET: -12 <= -1 SOLD <= Infinity",
                Inspect.rows(problem, 0.25, 0.5).get(2));
        assertEquals(-3 + 2 * 1.959963984540054, Inspect.objective(problem.second(), new double[] {1}, 0, 0.975), 1e-9);
        assertEquals(1000, problem.scenarios());
    }

    static Stream<UnaryOperator<String>> layouts() {
        return Stream.of(
                text -> text.replaceAll(" +", "\t"),
                text -> text.replaceAll("(?m)^ +", ""),
                text -> text.indent(4),
                text -> "\uFEFF" + text.replace("\n", " \r\n\r\n").replace('-', '\u2212'),
                text -> text.replace("ROWS", "rows").replace("ENDATA", "Endata").replace(" UP ", " up "),
                text -> text.replace("100.0", "1D+02").replace("40.0\n", "40.0 $ at most\n  * a remark\n"),
                text -> text.replace("    B     ", "          ").replace("BND", "   "),
                text -> text.replace("    B     ", "    MY B  "));
    }

    @ParameterizedTest
    @MethodSource("layouts")
    void readsTheSameProblemInEachLayout(UnaryOperator<String> layout) throws IOException {
        TwoStage problem = read(layout.apply(CORE), layout.apply(TIME), layout.apply(STOCH));
        assertEquals(ROWS, Inspect.rows(problem, 1, 1));
        assertEquals(List.of("0 <= SOLD <= 40"), Inspect.bounds(problem.second()));
    }

    @Test
    void readsNamesWithBlanksByTheirColumns() throws IOException {
        UnaryOperator<String> blanks = text -> text.replace("SOLD", "SO D").replace("MARKET", "MAR ET");
        assertEquals(
                ROWS.stream().map(blanks).toList(),
                Inspect.rows(read(blanks.apply(CORE), TIME.replace("SOLD", "SO D"), blanks.apply(STOCH)), 1, 1));
    }

    @Test
    void readsAnExplicitTimeFile() throws IOException {
        String time = "TIME\nPERIODS EXPLICIT\n A\n B\nROWS\n BUDGET A\n MARKET B\n STOCK B\n"
                + "COLUMNS\n SOLD B\n ORDER A\nENDATA";
        assertEquals(ROWS, Inspect.rows(read(CORE, time, STOCH), 1, 1));
        Inspect.assertRefused(() -> read(CORE, time.replace(" STOCK B\n", ""), STOCH), "STOCK has no period");
    }

    @ParameterizedTest
    @CsvSource({"L, -3, -3, 0", "G, -3, 0, 3", "E, 3, 0, 3", "E, -3, -3, 0"})
    void readsRanges(String kind, String range, String lower, String upper) throws IOException {
        String core =
                CORE.replace("L  STOCK", kind + "  STOCK").replace("BOUNDS", "RANGES\n R STOCK " + range + "\nBOUNDS");
        assertEquals(
                "STOCK: " + lower + " <= 4 SOLD -1 ORDER <= " + upper,
                Inspect.rows(read(core, TIME, STOCH), 0, 0).get(1));
    }

    @ParameterizedTest
    @CsvSource({
        "FR BND SOLD, -Infinity <= SOLD <= Infinity",
        "MI BND SOLD 0; UP BND SOLD 2, -Infinity <= SOLD <= 2",
        "FX BND SOLD 2, 2 <= SOLD <= 2",
        "UP BND SOLD -2, -Infinity <= SOLD <= -2",
        "LO BND SOLD -1e30; UP BND SOLD Inf, -Infinity <= SOLD <= Infinity",
        "LO ONE SOLD 1; UP TWO SOLD 2, 1 <= SOLD <= 2",
        "UP ONE SOLD 1; UP TWO SOLD 2, 0 <= SOLD <= 1"
    })
    void readsBounds(String lines, String expected) throws IOException {
        String core = CORE.replaceAll("UP BND.*", lines.replace(';', '\n'));
        assertEquals(List.of(expected), Inspect.bounds(read(core, TIME, STOCH).second()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"QUADOBJ\n SOLD ORDER 3", "QMATRIX\n SOLD ORDER 3\n ORDER SOLD 3"})
    void readsAQuadraticObjectiveWithItsSenseAndConstant(String section) throws IOException {
        String core = CORE.replace("ROWS", "OBJSENSE\n    MAX\nROWS")
                .replace("BOUNDS", "    B COST 7\nBOUNDS")
                .replace("ENDATA", section + "\n ORDER ORDER -4\nENDATA");
        TwoStage problem = read(core, TIME, STOCH);
        assertEquals(Player.MAX, problem.first().variables().get(0).player());
        assertEquals(-7 + 5 - 2 * 25, Inspect.objective(problem.first(), new double[] {5}));
        assertEquals(-6 * 2 + 3 * 2 * 5, Inspect.objective(problem.second(), new double[] {2, 5}, 0, 0));
        assertEquals(
                "ORDER (copy): 0 <= 1 ORDER (copy) -1 ORDER <= 0",
                Inspect.rows(problem, 0, 0).get(3));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cor | COLUMNS         | COLUMNS> M 'MARKER' 'SOSORG'    | cor:9  | INTORG and INTEND
            cor | BOUNDS          | SOS                             | cor:15 | integer
            cor | BOUNDS          | QCMATRIX STOCK                  | cor:15 | Quadratic and conic
            cor | BOUNDS          | BOUND                           | cor:15 | Did you mean BOUNDS?
            cor | ORDER     STOCK | ORDER     STOK                  | cor:12 | Did you mean STOCK?
            cor | ORDER     STOCK | ORDER     BUDGET                | cor:12 | already has the value 2
            cor | 100.0           | 100,0                           | cor:14 | decimal point
            cor | 40.0            | ``                              | cor:16 | has the form
            cor | ENDATA          | ``                              | cor:17 | without ENDATA
            cor | ENDATA          | QMATRIX> SOLD ORDER 1>ENDATA    | cor:18 | both triangles
            tim | ENDATA          | ` SOLD MARKET LAST>ENDATA`      | tim:5  | 3 stages
            tim | SOLD            | SOLT                            | tim:4  | Did you mean SOLD?
            tim | STOCK           | MARKET                          | cor    | first-stage row STOCK
            sto | BLOCKS          | CHANCE                          | sto:5  | Chance constraints
            sto | INDEP         D | INDEP GAMMA D                   | sto:2  | GAMMA is not supported
            sto | SOLD            | SOLT                            | sto:7  | Did you mean SOLD?
            sto | MARKET          | BUDGET                          | sto:3  | belongs to the first stage
            sto | 0.6             | 0.5                             | sto:6  | sum to 0.9
            sto | 0.6             | -0.6                            | sto:8  | between 0 and 1
            sto | SOLD      COST  | RHS MARKET                      | sto:7  | already has a distribution
            """)
    void pointsAtTheMistake(String file, String good, String bad, String place, String fragment) {
        Map<String, String> texts = new HashMap<>(Map.of("cor", CORE, "tim", TIME, "sto", STOCH));
        texts.put(file, texts.get(file).replace(good, bad.replace('>', '\n')));
        Inspect.assertRefused(
                () -> read(texts.get("cor"), texts.get("tim"), texts.get("sto")), "p." + place + ":", fragment);
    }

    @Test
    void findsTheOtherFilesUnderAnyOfTheirNames() throws IOException {
        Path core = Files.writeString(folder.resolve("NEWS.CORE"), CORE);
        Path time = Files.writeString(folder.resolve("news.Time"), TIME);
        Inspect.assertRefused(() -> Models.read(core), "no NEWS.sto or NEWS.stoch");
        Path stoch = Files.writeString(folder.resolve("NEWS.STO"), STOCH);
        assertEquals(List.of(core, time, stoch), Models.read(core).files());
        Inspect.assertRefused(() -> Models.read(stoch), "Name the core file");
    }

    private TwoStage read(String core, String time, String stoch) throws IOException {
        Files.writeString(folder.resolve("p.tim"), time);
        Files.writeString(folder.resolve("p.sto"), stoch);
        return TwoStage.of(
                Models.read(Files.writeString(folder.resolve("p.cor"), core)).problem(1, Sampling.MC));
    }
}
