package dev.saddleback.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Problem;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.TwoStage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long tables, loose headings, time series, and scenarios from memory. */
class ScenarioLayoutsTest {
    private static final Model TOWNS = Models.parse(
            "set T = {'Ulm', 'Bad Ems'}; random need{T}; random fuel; stage 2; min var u >= fuel + sum{t in T} need[t];",
            "m");
    private static final Model HOURS =
            Models.parse("random price{1..2}; stage 2; min var u >= price[1] + price[2];", "m");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "scenario,town,need,fuel,probability>dry,Ulm,1,5,0.25>dry,Bad Ems,3,5,0.25>2012,Ulm,2,6,0.75>2012,Bad Ems,4,6,0.75",
                "Need>>Fuel;Scenario;note;Need;Town;Weight>;dry;a;3;BAD EMS;>;2012;b;2,0;ulm;3>>5;dry;;1;Ulm;1>6;2012;;4;Bad Ems;>;dry;;9;Bonn;",
                "scenario,town,need,fuel,weight>dry,,,5,1>dry,Ulm,1,,>dry,Bad Ems,3,,>2012,,,6,3>2012,Ulm,2,,>2012,Bad Ems,4,,",
                "scenario,fuel,Ulm,bad ems,weight>dry,5,1,3,1>2012,6,2,4,3",
                "scenario,fuel,need_Ulm,need Bad Ems,weight>dry,5,1,3,1>2012,6,2,4,3"
            })
    void readsTheSameScenariosFromEachLayout(String lines) throws IOException {
        assertTowns(TOWNS.table(write(lines)));
    }

    @Test
    void readsThemFromAWorkbookAndFromMemory() throws IOException {
        String rows = "Year,town,Tons (t),fuel,p\ndry,Ulm,1,5,0.25\ndry,Bad Ems,=3\n2012,Ulm,2,6,0.75\n2012,Bad Ems,4";
        Model model =
                TOWNS.withColumn("scenario", "year").withColumn("need", "Tons").withColumn("probability", "p");
        assertTowns(model.table(Workbooks.write(folder.resolve("b.xlsx"), "Notes", "Tons by year", "Years", rows)));
        Inspect.assertRefused(
                () -> model.table(Workbooks.write(folder.resolve("b.xlsx"), "Old", rows, "New", rows)), "b.xlsx#Old");
        assertTowns(TOWNS.table(List.of(
                Map.of("scenario", "dry", "need", Map.of("Ulm", 1, "Bad Ems", 3), "fuel", 5, "weight", 1),
                Map.of("scenario", 2012, "need", new double[] {2, 4}, "fuel", 6, "weight", 3))));
        assertTowns(TOWNS.table(
                List.of("scenario", "town", "need", "fuel", "weight"),
                List.of(
                        List.of("dry", "Ulm", 1, 5, 1),
                        Arrays.asList("dry", "Bad Ems", 3, null, null),
                        List.of(2012, "Ulm", 2, 6, 3),
                        List.of(2012, "Bad Ems", 4, 6, 3))));
        Inspect.assertRefused(
                () -> TOWNS.table(List.of(Map.of("need", List.of(1, 2), "fuel", Double.NaN))),
                "row 1 of the table, column fuel");
    }

    @Test
    void findsTheColumnOfAValueWithFewerSubscripts() throws IOException {
        Model model = Models.parse(
                "random d{1..2, 1..2}; random p{1..2}; stage 2; min var u >= sum{i in 1..2, t in 1..2} p[t] * d[i, t];",
                "m");
        assertArrayEquals(
                new double[][] {{1}, {2}, {3}, {4}, {7}, {8}},
                columns(model.table(write("scenario,i,t,d,p>a,1,1,1,7>a,2,1,3,7>a,1,2,2,8>a,2,2,4,8"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            scenario,town,need,fuel>a,Ulm,1,5>b,Ulm,1,5>a,Bad Ems,1,5 | :3:1: | Scenario b has no value for need[Bad Ems]
            scenario,town,need,fuel>a,Ulm,1,5>a,Bad Emms,1,5          | :2:1: | "Bad Emms"
            scenario,town,need,fuel>a,Ulm,1,5>a,Bad Ems,1,6           | :3:13: | fuel is 6 here, but 5
            scenario,town,need,fuel>a,Ulm,1,5>a,Ulm,2,5               | :3:7: | need[Ulm] is 2 here
            scenario,town,need,fuel>a,Ulm,1,5>,Bad Ems,1,5            | :3:1: | no scenario
            year,town,need,fuel>a,Ulm,1,5                             | :1:11: | a column headed scenario
            scenario,need,fuel>a,1,5                                  | :1:10: | No column holds the members
            scenario,town,nead,fuel>a,Ulm,1,5                         | :1:15: | Did you mean need?
            Ulm,need_Ulm,Bad Ems,fuel>1,1,1,1                         | :1:5: | Two columns
            """)
    void pointsAtTheMistake(String lines, String place, String fragment) {
        Inspect.assertRefused(() -> TOWNS.table(write(lines)), "t.csv" + place + " ", fragment);
    }

    @Test
    void takesPlainMembersOnlyWhereOneReadingFits() throws IOException {
        assertArrayEquals(new double[][] {{5}, {6}}, columns(HOURS.table(write("Prices>day,2,1>Mon,6,5"))));
        assertArrayEquals(new double[][] {{5}, {6}}, columns(HOURS.table(write("price_01,Price2>5,6"))));
        Inspect.assertRefused(() -> HOURS.table(write("a,b>1,2>3,4")), "no column for price[1]");
        Model two = Models.parse("random a{{'x'}}; random b{{'x'}}; stage 2; min var u >= a['x'] + b['x'];", "m");
        Inspect.assertRefused(() -> two.table(write("x>1")), "ambiguous");
        Inspect.assertRefused(
                () -> HOURS.withColumn("price", "DE").perRows(2).table(write("DE 1,DE 2>1,2")),
                "2 headings start with");
        Inspect.assertRefused(() -> HOURS.withColumn("prize", "DE").table(write("DE>1")), "Did you mean price?");
        Inspect.assertRefused(() -> TOWNS.perDay().sample(2, 1), "only to a table");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            yyyy-MM-dd'T'HH:mm:ss'+01:00'
            dd.MM.yyyy HH:mm
            d.M.yy H:mm' - 1.1.99 0:00'
            M/d/yyyy h:mm a
            dd/MM/yyyy;HH:mm
            EEE, d MMM yyyy HH:mm
            MMMM d, yyyy h a
            dd-MMM-yy HH:mm
            yyyyMMdd HH:mm
            """)
    void cutsASeriesIntoDaysHoweverItsDatesAreSpelt(String pattern) throws IOException {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ROOT);
        StringBuilder text = new StringBuilder(pattern.contains(";") ? "day;time;Germany" : "time;Germany");
        for (int half : new int[] {5, 4, 2, 1, 0}) {
            text.append('>')
                    .append(LocalDateTime.of(2023, 3, 1, 0, 0)
                            .plusHours(12L * half)
                            .format(format))
                    .append(';')
                    .append(half);
        }
        Problem problem = HOURS.withColumn("price", "germ").perDay().table(write(text.toString()));
        assertArrayEquals(new double[][] {{0, 4}, {1, 5}}, columns(problem));
        assertEquals("2023-03-03", problem.label(2));
        assertTrue(
                problem.notes().toString().contains("2023-03-02 (1 row)"),
                problem.notes().toString());
    }

    @Test
    void cutsByWeeksAndRows() throws IOException {
        Path book = Workbooks.write(
                folder.resolve("b.xlsx"), "Series", "date,price\n@45657,1\n@45662.5,2\n@45663,3\n@45664,\n@45670,5");
        Problem weeks = HOURS.perWeek().table(book);
        assertArrayEquals(new double[][] {{1}, {2}}, columns(weeks));
        assertEquals("2025-W01", weeks.label(1));
        assertTrue(weeks.notes().get(0).contains("2025-W02 (no value on line 5), 2025-W03 (1 row)"));
        assertArrayEquals(
                new double[][] {{1, 3}, {2, 4}}, columns(HOURS.perRows(2).table(write("price>1>2>3>4>5"))));
        Inspect.assertRefused(() -> HOURS.perRows(3).table(write("price>1>2>3")), "has 2 entries");
        Inspect.assertRefused(() -> HOURS.perDay().table(write("price>1>2")), "no date");
    }

    private static void assertTowns(Problem problem) {
        assertArrayEquals(new double[][] {{1, 2}, {3, 4}, {5, 6}}, columns(problem));
        assertEquals(0.25, TwoStage.of(problem).source().probability(0));
        assertEquals(List.of("dry", "2012"), List.of(problem.label(1), problem.label(2)));
    }

    private Path write(String lines) throws IOException {
        return Files.writeString(folder.resolve("t.csv"), lines.replace('>', '\n'));
    }

    private static double[][] columns(Problem problem) {
        return ((Scenarios.Table) TwoStage.of(problem).source()).columns();
    }
}
