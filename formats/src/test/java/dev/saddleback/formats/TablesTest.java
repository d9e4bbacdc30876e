package dev.saddleback.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Problem;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.TwoStage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
    private static final Model MODEL = Models.parse(
            "random z ~ normal(0, 1); random d\u00E9 ~ normal(z, 1); random q{{1}, {2}};"
                    + " stage 2; min var u >= d\u00E9 + q[1, 2];",
            "m.saddle");
    private static final Model SINGLE = Models.parse("random demand; stage 2; min var u >= demand;", "m.saddle");
    private static final String CLEAN = "d\u00E9,\"q[1,2]\",probability\n1234.5,-2,0.25\n0.125,30000,0.75\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                CLEAN,
                "```csv\n" + CLEAN + "```",
                "d\u00E9,q[1,2],probability\r\n1234.5,-2,0.25\r\n\r\n,,\r\n0.125,3e4,0.75",
                "Q[1, 2] , DE\u0301 ,Weight,\r -2 , \"1,234.5\" ,1,\r\"30,000\",12.5%,3,\r",
                """
                sep=;
                "Forecast; shop 4
                d\u00E9;;
                name;d\u00E9;q[1,2];probability
                "a;
                b";1.234,5;\u22122;25 %
                c;0,125;30.000;75%
                """,
                "# d\u00E9\tq[1,2]\tweight\n1\u00A0234,5 \u20AC\t(2)\t5\n,125\t30'000\t15\n",
                "z|d\u00E9|q[1,2]|weight\nunused|$1234.5|2-|1\n|+0.125|\uFF13\uFF10000|3\n"
            })
    void readsTheSameTableHoweverItIsWritten(String text) throws IOException {
        assertClean(text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true", "UTF-16LE,false", "windows-1252,false"
    })
    void readsEachEncodingPlainOrGzipped(String charset, boolean mark) throws IOException {
        byte[] bytes = ((mark ? "\uFEFF" : "") + CLEAN).getBytes(Charset.forName(charset));
        assertClean(bytes);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(bytes);
        }
        assertClean(packed.toByteArray());
        Inspect.assertRefused(() -> assertClean(Arrays.copyOf(packed.toByteArray(), 30)), "cut short");
    }

    @Test
    void readsRowsAcrossManyBuffers() throws IOException {
        String rows =
                IntStream.range(0, 20_000).mapToObj(k -> "\u00E9\u4EF7," + k).collect(Collectors.joining("\n"));
        Problem problem = SINGLE.table(write("name,demand\n" + rows));
        assertArrayEquals(
                IntStream.range(0, 20_000).asDoubleStream().toArray(),
                table(problem).columns()[0]);
        assertEquals(List.of(folder.resolve("t.csv") + ": ignored the column name."), problem.notes());
        Inspect.assertRefused(() -> SINGLE.table(write("name,demand\n" + rows + "\n\"x,y\", ?")), "t.csv:20002:8: ");
    }

    @Test
    void asksWhenANumberCanBeReadTwoWays() throws IOException {
        Path file = write("demand\n1,001\n7\n");
        Inspect.assertRefused(() -> SINGLE.table(file), "t.csv:2:1: ", "1001", "1.001", "Model.withDecimalMark(',')");
        assertEquals(1001, table(SINGLE.withDecimalMark('.').table(file)).columns()[0][0]);
        assertEquals(1.001, table(SINGLE.withDecimalMark(',').table(file)).columns()[0][0]);
        Inspect.assertRefused(
                () -> SINGLE.withDecimalMark(',').table(write("demand\n1.5")), "Model.withDecimalMark(',') was given");
    }

    @Test
    void notesWhatItInferred() throws IOException {
        Problem grouped = SINGLE.table(write("demand\n1.234\n2,5\n"));
        assertArrayEquals(new double[] {1234, 2.5}, table(grouped).columns()[0]);
        assertTrue(grouped.notes().get(0).contains("as 1234"));
        assertTrue(SINGLE.table(write("demand\n1\n2\n4\n7\n")).notes().get(0).contains("sum of the others"));
        assertTrue(SINGLE.table(write("demand,\n1,234\n")).notes().get(0).contains("past the last heading"));
        assertTrue(SINGLE.table(write("demand,x\n1,a\n2\n")).notes().get(1).contains(":3: this row has fewer cells"));
    }

    @Test
    void tellsNamesApartByCaseWhereTheModelDoes() throws IOException {
        Model model = Models.parse("random d; random D; random weight; stage 2; min var u >= d + D + weight;", "m");
        Scenarios.Table table = table(model.table(write("D,weight,d\n1,2,3\n4,5,6")));
        assertArrayEquals(new double[][] {{3, 6}, {1, 4}, {2, 5}}, table.columns());
        assertArrayEquals(new double[] {0.5, 0.5}, table.probabilities());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            demand>10>n/a                         | :3:1:  | "n/a"
            demand>NaN                            | :2:1:  | not a finite number
            demand>1e999                          | :2:1:  | not a finite number
            demand>10d                            | :2:1:  | not a finite number
            demand>1 2                            | :2:1:  | not a finite number
            demand>1.5>2,5                        | :3:1:  | one mark throughout
            demand;x>1.234;a                      | :2:1:  | Model.withDecimalMark
            x,demand>a,1>b,                       | :3:3:  | is empty
            demand,x>10,5,a                       | :2:6:  | 3 cells
            demand,x,>10,5,a,                     | :2:6:  | 3 cells
            demand,x>1,"open>2,b                  | :2:1:  | never closed
            demand>1>demand>2                     | :3:1:  | not a finite number
            Title>x,demnad>1,2                    | :2:3:  | Did you mean demand?
            demand (MWh)>1                        | :1:1:  | Did you mean demand?
            10>20                                 | :1:1:  | no column for demand
            demand,Demand>1,2                     | :1:8:  | Two columns
            demand,probabilty>1,1                 | :1:8:  | Did you mean probability?
            demand,Prob (%)>1,1                   | :1:8:  | Did you mean probability?
            demand,weight,probability>1,1,1       | :1:15: | Only one column
            demand,probability>1,0.5>2,0.4        | :1:8:  | sum to 0.9
            demand,weight>1,2>2,-1                | :3:3:  | negative
            demand,weight>1,0                     | :1:8:  | sum to 0
            x,demand>a,1>b,2>Total:,3             | :4:1:  | totals
            day,demand>a,10>b,60>Average,30       | :4:1:  | statistics
            demand,day>10,a>60,b>35,Avg.>9,Std    | :4:4:  | statistics
            day,demand>a,10>b,60>Weekly mean,35   | :4:1:  | statistics
            day,demand>a,10>b,60>Min,10>Max,60    | :4:1:  | statistics
            day,demand>a,10>b,60>Total 2024,70    | :4:1:  | totals
            day,demand>a,10>b,60>,35              | :4:1:  | alone has no label
            demand,p>1,0.8>2,0.1>3,0.1            | :1:8:  | Head it probability
            x;demand>33%;1>16%;2>50%;3            | :1:1:  | Head it probability
            demand,chance>1,80>2,20               | :1:8:  | Head it weight
            demand>inf                            | :2:1:  | on its open side
            demand                                | :1:1:  | no rows
            >                                     | :      | empty
            """)
    void pointsAtTheMistake(String lines, String place, String fragment) {
        Inspect.assertRefused(() -> SINGLE.table(write(lines.replace('>', '\n'))), "t.csv" + place + " ", fragment);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,demand>low,1>average,2>high,3",
                "x,demand>min,1>mean,2>max,3",
                "x,demand>a,1>b,2>Max,9",
                "x,demand>below average,1>average,2>above average,3",
                "x,demand,probability>good,3,0.2>bad,1,0.2>average,2,0.6",
                "holiday,demand>0,5>1,2>0,9",
                "p,demand>0.33,5>0.33,2>0.33,9",
                "hour,demand>20,5>30,2>50,9"
            })
    void takesRowsAndColumnsThatOnlyResembleSummaries(String lines) throws IOException {
        assertEquals(3, SINGLE.table(write(lines.replace('>', '\n'))).scenarios());
    }

    @Test
    void takesAnInfiniteLimitOnItsOpenSide() throws IOException {
        Model model = Models.parse(
                "random a; random b; random c; stage 2; min var u <= 2 * a; s.t. k: u + b <= 1; objective: c * u;",
                "m");
        double none = Double.POSITIVE_INFINITY;
        assertArrayEquals(
                new double[][] {{none, none, 5}, {-none, 1e30, 0}, {1e30, 1, 1}},
                table(model.table(write("a,b,c\n1e30,-Inf,1e30\n\u221E,1e30,1\n5,0,1")))
                        .columns());
        Inspect.assertRefused(() -> model.table(write("a,b,c\n1,1,inf")), "t.csv:2:5: ");
    }

    @Test
    void refusesADamagedWorkbook() {
        Inspect.assertRefused(() -> SINGLE.table(write("PK\u0003\u0004")), "Save it as CSV");
    }

    private void assertClean(byte[] bytes) throws IOException {
        Scenarios.Table table = table(MODEL.table(Files.write(folder.resolve("t.csv"), bytes)));
        assertArrayEquals(new double[][] {{0, 0}, {1234.5, 0.125}, {-2, 30000}}, table.columns());
        assertArrayEquals(new double[] {0.25, 0.75}, table.probabilities());
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("t.csv"), text);
    }

    private static Scenarios.Table table(Problem problem) {
        return (Scenarios.Table) TwoStage.of(problem).source();
    }
}
