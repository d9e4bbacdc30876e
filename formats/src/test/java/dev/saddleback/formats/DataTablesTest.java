package dev.saddleback.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.internal.model.TwoStage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataTablesTest {
    private static final Model TOWNS =
            Models.parse("set T; param supply{T} >= 0, default 7; var x{t in T} <= supply[t];", "m");
    private static final Model NETWORK = Models.parse(
            "set T; set A within T cross T; param haul{A}; param fee default 0; param supply{T} default 0; var x{(i, j) in A} <= haul[i, j] + fee + supply[i];",
            "m");
    private static final List<String> SUPPLIES = List.of("x[K\u00F6ln] <= 1234.5", "x[Bad Ems] <= 7", "x[12] <= 0.5");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "town,supply\nK\u00F6ln,1234.5\nBad Ems,\n12,0.5\n",
                "Supply by town\n\nTown;SUPPLY;note\r\nKo\u0308ln ;1.234,5;a\r\n;;\r\n\"Bad Ems\";;b\r\n12.0;50%;\r\nSource: census",
                ",,,\n,T,supply,\n,K\u00F6ln,\"1,234.5\",\n,Bad\u00A0Ems,,\n,12,.5,",
                "\ttown\tsupply\n0\tK\u00F6ln\t1234.5\n1\tBad Ems\n2\t12\t0.5",
                ",supply\nK\u00F6ln,1234.5\nBad Ems,\n12,0.5"
            })
    void takesASetAndItsParamFromATable(String text) throws IOException {
        assertEquals(SUPPLIES, limits(TOWNS.withData(write("t.csv", text))));
    }

    @Test
    void readsEachLayoutOfAWorkbook() throws IOException {
        List<String> expected = List.of("x[a,b] <= 111.234", "x[b,a] <= 12");
        Path book = Workbooks.write(
                folder.resolve("b.xlsx"),
                "Notes",
                "Read me",
                "Arcs",
                "Arcs\n\nfrom,to,haul\na,b,1.234\n\nb,a,=2",
                "Towns",
                "town,supply\na,100\nb",
                "Settings",
                "name,value\nfee,10");
        Model model = NETWORK.withData(book);
        assertEquals(expected, limits(model));
        assertEquals(List.of(book), model.files());
        assertTrue(model.enumerate().notes().get(0).contains("the sheet Notes"));
        assertEquals(List.of("x[a,b] <= 1.234", "x[b,a] <= 2"), limits(NETWORK.withData(Path.of(book + "#arcs"))));
        Workbooks.write(
                book,
                "A",
                "from,to\na,b\nb,a",
                "haul",
                "Euros\n,a,b\na,,1.234\nb,2",
                "Sets",
                "T\na\nb",
                "More",
                "town,supply,fee\nA,100,10\nb,,10");
        assertEquals(expected, limits(NETWORK.withData(book)));
    }

    @Test
    void joinsSheetsUnlessTheyConflict() throws IOException {
        Path book = Workbooks.write(folder.resolve("b.xlsx"), "New", "town,supply\na,1\nb", "More", "town,supply\nb,2");
        assertEquals(List.of("x[a] <= 1", "x[b] <= 2"), limits(TOWNS.withData(book)));
        Map<String, String> parts = Workbooks.parts("Old", "town,supply\na,3", "New", "town,supply\na,1");
        Inspect.assertRefused(
                () -> TOWNS.withData(Files.write(book, Workbooks.pack(parts))), "#New!B2: ", "another value in");
        parts.replaceAll((name, xml) -> xml.replace("name=\"Old\"", "name=\"Old\" state=\"hidden\""));
        assertEquals(List.of("x[a] <= 1"), limits(TOWNS.withData(Files.write(book, Workbooks.pack(parts)))));
    }

    @Test
    void matchesKeysInAnyLetterCase() throws IOException {
        Model model = NETWORK.withData(write("towns.csv", "town,supply\nUlm,10\n7,20"))
                .withData(write("arcs.csv", "from,to,haul\nULM,07,1"));
        assertEquals(List.of("x[Ulm,7] <= 11"), limits(model));
    }

    @Test
    void letsAParamWithFewerSubscriptsRepeat() throws IOException {
        Model model = Models.parse(
                "set P; set M; param cost{P, M}; param need{M}; param kind{P} symbolic; var x{p in P, m in M: kind[p] = 'new'} <= cost[p, m] + need[m];",
                "m");
        assertEquals(
                List.of("x[b,1] <= 13", "x[b,2] <= 24"),
                limits(model.withData(write(
                        "t.csv",
                        "plant,market,cost,need,kind\na,1,1,10,old\na,2,2,20,old\nb,1,3,10,new\nb,2,4,,new"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            town,supply>a,1>a,2              | :3:3: | supply[a] is given twice
            town,supply>a,-1                 | :2:3: | supply[a] is -1
            town,supply>a,n/a                | :2:3: | "n/a"
            town,supply>a,1,5                | :2:5: | 3 cells
            town;supply>a;1.500              | :2:3: | two ways
            town,supply>,1                   | :2:1: | key is empty
            town,suply>a,1                   | :1:6: | Did you mean supply?
            town,supply (t)>a,1              | :1:6: | Did you mean supply?
            town,supply,supply>a,1,2         | :1:13: | Two columns
            supply>1>2                       | :1:1: | 0 key columns
            town,supply>a,1>b,2>Total,3      | :4:7: | a summary
            a,b>1,2                          | :     | no rows of data
            """)
    void pointsAtTheMistake(String lines, String place, String fragment) {
        Inspect.assertRefused(
                () -> limits(TOWNS.withData(write("t.csv", lines.replace('>', '\n')))),
                "t.csv" + place + " ",
                fragment);
    }

    @ParameterizedTest
    @CsvSource({
        "many, not a finite number",
        "#DIV/0!, #DIV/0!",
        "=, no stored value",
        "-1, supply[b] is -1",
        "@45000, 2023-03-15"
    })
    void namesTheSheetAndTheCell(String cell, String fragment) throws IOException {
        Path book = Workbooks.write(folder.resolve("b.xlsx"), "Towns", "town,supply\na,1\n\nb," + cell);
        Inspect.assertRefused(() -> limits(TOWNS.withData(book)), "b.xlsx#Towns!B4: ", fragment);
        Inspect.assertRefused(() -> TOWNS.withData(Path.of(book + "#Town")), "Did you mean Towns?");
    }

    @ParameterizedTest
    @CsvSource({"2000000000, past the limit of 1,", "10, past the limit that it states"})
    void refusesAWorkbookThatUnpacksTooFar(int stated, String fragment) throws IOException {
        byte[] bytes = Workbooks.pack(Workbooks.parts("Towns", "town,supply\na,1"));
        int directory = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("PK\u0001\u0002");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, stated);
        Inspect.assertRefused(() -> TOWNS.withData(Files.write(folder.resolve("b.xlsx"), bytes)), fragment);
    }

    @Test
    void readsTheTablesThatAModelFileNames() throws IOException {
        String text =
                "set T; param supply{T}; table t IN \"CSV\" \"t.csv\": T <- [town], supply ~ tons; var x{t in T} <= supply[t];";
        Path table = write("t.csv", "tons,town\n5,a\n");
        Model model = Models.read(write("m.mod", text));
        assertEquals(List.of("x[a] <= 5"), limits(model));
        assertTrue(model.files().contains(table));
        Inspect.assertRefused(() -> Models.parse(text, "m"), "reads no files");
    }

    @Test
    void takesMapsFromJava() {
        assertEquals(
                List.of("x[2] <= 3", "x[10] <= 1", "x[a] <= 2"),
                limits(TOWNS.withData(Map.of("supply", Map.of(10, 1, "a", 2, 2, 3.0)))));
        List<String> expected = List.of("x[a,b] <= 1", "x[b,a] <= 2");
        assertEquals(
                expected, limits(NETWORK.withData(Map.of("haul", Map.of(List.of("a", "b"), 1, List.of("b", "a"), 2)))));
        assertEquals(
                expected,
                limits(NETWORK.withData(Map.of(
                        "T",
                        List.of("a", "b"),
                        "A",
                        List.of(List.of("a", "b"), List.of("b", "a")),
                        "haul",
                        Map.of("a", Map.of("b", 1), "b", Map.of("a", 2))))));
        Inspect.assertRefused(() -> NETWORK.withData(Map.of("haul", Map.of("a", 1))), "2 subscripts");
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<String> limits(Model model) {
        return Inspect.bounds(TwoStage.of(model.enumerate()).first()).stream()
                .map(bound -> bound.replace("-Infinity <= ", ""))
                .toList();
    }
}
