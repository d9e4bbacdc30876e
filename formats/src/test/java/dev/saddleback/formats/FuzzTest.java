package dev.saddleback.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.internal.model.Formula;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Any input gives a problem or a clear error. {@code -Dfuzz.rounds=100000 -Dfuzz.seed=7} runs a longer search. */
class FuzzTest {
    private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 400);
    private static final Pattern PIECE = Pattern.compile("[\\w.]+|\\s+|.", Pattern.DOTALL);
    private static final List<String> ODD = List.of(
            "",
            "0",
            "-1",
            "1e308",
            "1e-320",
            "99999999999",
            "Infinity",
            "NaN",
            "\"",
            "'",
            "\n",
            "\r",
            "\t",
            "\0",
            "\u001B",
            "\u2212",
            "\uD83D\uDE00",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            ",",
            ";",
            "..",
            "^",
            "%",
            "*",
            "$",
            "1,234",
            "[]",
            "if",
            "ENDATA",
            "RANGES",
            "QUADOBJ",
            "UNIFORM",
            "ADD",
            "FX",
            "SC",
            "BL",
            "ROWS",
            "COLUMNS");

    private final Random random = new Random(Long.getLong("fuzz.seed", 1));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"game", "battery", "farmer", "matrix-game", "newsvendor"})
    void models(String example) throws IOException {
        String text = Files.readString(Path.of("..", "examples", example + ".saddle"));
        fuzz("m.saddle", text, file -> Models.read(file).problem(1, Sampling.MC));
    }

    @Test
    void tables() throws IOException {
        Model model = Models.parse("random d; random q{{1}, {2}}; stage 2; min var u >= d + q[1, 2];", "m");
        fuzz("t.csv", "Title\nname,d,q[1,2],weight\n\"a, b\",1.5,-2,50%\nc,\"1,234\",3e2,0.5\n", model::table);
        fuzz("t.csv", "d;q[1,2];probability\r\n1,5;1.234;0,5\r\n(2);3;0,5\r\n", model::table);
    }

    @Test
    void data() throws IOException {
        Model model = Models.parse("set S; param a; param b{S, 1..2}; min var x{s in S} >= a * b[s, 2];", "m");
        fuzz(
                "d.json",
                "{\"S\": [\"p\", 2], \"a\": 1.5, \"b\": [[1, 2], [3, 4]], \"b[p,1]\": 0}",
                file -> model.withData(file).enumerate());
    }

    @Test
    void mathProg() throws IOException {
        fuzz("m.mod", """
        set N ordered; set A within N cross N; set OUT{i in N} := setof{(i, j) in A} j; set T := 1..5 by 2 union {7};
        param c{A} >= 0, integer; param s{N} symbolic default 'a' & 1; param k{t in T} := if t > 1 then k[prev(t)] mod 3 else 2;
        param v{i in N, j in N} default (i = j); check{i in N}: card(OUT[i]) < 3 or not exists{j in N} (i, j) in A;
        random r{N} ~ mvnormal(1, v); random g ~ gamma(2, round(3.5)); random b >= 0 ~ binomial(3, 0.5);
        var x{A} >= 0; var f{n in N} = sum{(n, j) in A} x[n, j]; row{n in N: s[n] != 'b'}: abs(f[n]) <= max{t in T} k[t];
        stage 2; minimize z: sum{(i, j) in A} c[i, j] * x[i, j] + g * sum{n in N} max(r[n] - f[n], b, 0);
        solve; for {n in N} { printf "%g", f[n]; }
        data; set N := a b 3; param : A : c := a b 1 b 3 2; param s := [a] p; param v (tr) : a b := a 2 . b . 3; end;
        """, file -> Models.read(file).sample(3, 1));
    }

    @Test
    void dataTables() throws IOException {
        Model model = Models.parse(
                "set N; set A within N cross N; param cost{A}; param fee default 1; param size{N} default 2; var x{(i, j) in A} <= cost[i, j] + fee + size[i];",
                "m");
        Function<Path, Problem> reader = file -> model.withData(file).enumerate();
        fuzz("d.csv", "Title\nfrom,to,cost,fee,note\na,b,1.5,2,x\nb,\"c\",2,2,\n", reader);
        fuzz("d.csv", "cost;a;b\na;1,5;2\nb;3;4\n", reader);
        String[] sheets = {"Arcs", "from,to,cost\na,b,=1\nb,@45000,2", "N", "N,size\na\nb,3\n@45000,1", "More", "fee,3"
        };
        for (Map.Entry<String, String> part : Workbooks.parts(sheets).entrySet()) {
            fuzz("part.xml", part.getValue(), ROUNDS / 10, file -> {
                try {
                    Map<String, String> parts = Workbooks.parts(sheets);
                    parts.put(part.getKey(), Files.readString(file));
                    return reader.apply(Files.write(folder.resolve("b.xlsx"), Workbooks.pack(parts)));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }

    @Test
    void longTablesAndSeries() throws IOException {
        Model model = Models.parse("random d{1..2}; random f; stage 2; min var u >= d[1] + d[2] + f;", "m");
        fuzz("t.csv", "scenario,hour,d,f,weight\na,1,1.5,2,1\nb,2,3,,\na,2,4,2,1\nb,1,5,6,3\n", model::table);
        fuzz(
                "t.csv",
                "time;DE;f\n1/3/2023 0:00;1,5;2\n1/3/2023 1:00 PM;3;\n2 Mar 23;4;1\n2023-03-02 24:00;5;1\n",
                model.withColumn("d", "DE").perDay()::table);
    }

    @Test
    void smps() throws IOException {
        Path core = folder.resolve("p.cor");
        Files.writeString(folder.resolve("p.tim"), SmpsTest.TIME);
        Files.writeString(folder.resolve("p.sto"), SmpsTest.STOCH);
        Function<Path, Problem> reader = file -> Models.read(core).problem(1, Sampling.MC);
        fuzz("p.cor", SmpsTest.CORE, reader);
        fuzz("p.tim", SmpsTest.TIME, reader);
        fuzz("p.sto", SmpsTest.STOCH, reader);
        fuzz("p.sto", SmpsTest.SCENARIOS, reader);
    }

    /** Leaves the sound text in the file. */
    private void fuzz(String name, String text, Function<Path, Problem> reader) throws IOException {
        fuzz(name, text, ROUNDS, reader);
    }

    private void fuzz(String name, String text, int rounds, Function<Path, Problem> reader) throws IOException {
        Path file = folder.resolve(name);
        List<String> pieces =
                PIECE.matcher(text).results().map(match -> match.group()).toList();
        for (int round = 0; round < rounds; round++) {
            String mutant = mutate(pieces);
            try {
                assertSound(TwoStage.of(reader.apply(Files.write(file, mutant.getBytes(StandardCharsets.UTF_8)))));
            } catch (InvalidInputException e) {
                String message = e.getMessage();
                assertTrue(
                        message.matches("(?s)\\S.*?: \\S.{10,}") && !message.matches("(?s).*[\\p{Cc}&&[^\\n]].*"),
                        message);
            } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("On this input:\n" + mutant, e);
            }
        }
        assertSound(TwoStage.of(reader.apply(Files.writeString(file, text))));
    }

    private String mutate(List<String> original) {
        List<String> pieces = new ArrayList<>(original);
        for (int changes = 1 + random.nextInt(3); changes > 0 && !pieces.isEmpty(); changes--) {
            int at = random.nextInt(pieces.size());
            int end = Math.min(pieces.size(), at + 1 + random.nextInt(12));
            String other = random.nextBoolean()
                    ? ODD.get(random.nextInt(ODD.size()))
                    : original.get(random.nextInt(original.size()));
            switch (random.nextInt(5)) {
                case 0 -> pieces.add(at, other);
                case 1 -> pieces.subList(at, end).clear();
                case 2 -> pieces.addAll(random.nextInt(pieces.size()), List.copyOf(pieces.subList(at, end)));
                default -> pieces.set(at, other);
            }
        }
        return String.join("", pieces);
    }

    /** What the solvers rely on. */
    private static void assertSound(TwoStage problem) {
        assertTrue(problem.first().formulas().stream().allMatch(Formula::isConstant));
        for (Stage stage : List.of(problem.first(), problem.second())) {
            assertTrue(stage.formulas().stream().noneMatch(f -> f.isConstant() && Double.isNaN(f.value())));
            for (Row row : stage.rows()) {
                assertTrue(Arrays.stream(row.own().columns())
                        .allMatch(j -> stage.variables().get(j).player() == row.player()));
                assertTrue(Arrays.stream(row.linking().columns())
                        .allMatch(j -> problem.first().variables().get(j).player() == row.player()));
            }
        }
        if (problem.source() instanceof Scenarios.Table table) {
            assertTrue(Arrays.stream(table.columns())
                    .flatMapToDouble(Arrays::stream)
                    .allMatch(Double::isFinite));
            assertEquals(1, Arrays.stream(table.probabilities()).sum(), 0.0501);
        }
    }
}
