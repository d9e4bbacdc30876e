package dev.saddleback.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.internal.model.Atom;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Row;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1 + 2 * 3 - 4 / 8                              | 6.5
            -2^2                                           | -4
            2^3^2                                          | 512
            2 ** -1                                        | 0.5
            8 / 2 / 2 - 1 - 1                              | 0
            1. + .5 + 2e1 + 1E-1                           | 21.6
            sum{i in 1..3} i * 2 + 1                       | 13
            sum{i in 1..3, j in i..3} 1                    | 6
            sum{i in 1..9: i > 7 or i = 1 and i != 2} i    | 18
            sum{i in 1..9: (i > 7 or i = 1) and i != 1} i  | 17
            sum{i in 1..9: 2 < i <= 4} i                   | 7
            sum{i in 3..2} i                               | 0
            sum{i in 1..7 / 2} i                           | 6
            sum{c in {'a', "b", 'c'}: c != 'b'} 1          | 2
            sum{i in 1..2} sum{i in 1..3} i                | 12
            if 1 > 2 then 5                                | 0
            if 1 < 2 then 5 else 6 + 1                     | 5
            if 1 > 2 then 1 / 0 else if 2 == 2 then 3      | 3
            min(3, 1, 2) + max(-1, 4) + abs(-2) + sqrt(9)  | 10
            exp(log(2)) + sin(0) + cos(0)                  | 3
            softplus(1000) + square_pos(-1) + square_pos(3)| 1009
            nonzero(-2) + positive(-2) + capped(1, 4)      | 1.25
            (-7) mod 3 + 7 mod -3 + 5 mod 0 + (-7) div 2   | 2
            (5 less 7) + (7 less 5)                        | 2
            floor(-1.5) + ceil(1.2) + trunc(-1.7)          | -1
            round(2.5) + round(1.2345, 2) + trunc(1.99, 1) | 6.13
            atan(1) * 4 - atan(0, -1) + log10(1000)        | 3
            prod{i in 1..4} i + max{i in 1..3} -i          | 23
            sum{i in 10..1 by -4} i + card(0..1 by 0.1)    | 29
            card(1..4 union 3..6 diff {1} inter 1..2)      | 5
            card((1..4 symdiff 3..6) cross {'a', 'b'})     | 8
            sum{(i, 2) in {(1, 2), (3, 4), (5, 2)}} i      | 6
            sum{i in 1..2, (i + 1, j) in 1..2 cross 5..6} j| 11
            card(setof{i in 1..9} (i mod 3, 'a'))          | 3
            ((1, 2) in {i in 1..1e6, j in 1..1e6: i < j})  | 1
            (not 2 in 1..3) + (1..2 within 0..5)           | 1
            (forall{i in 1..3} exists{j in 1..3} j > i)    | 0
            length('ab' & 12) + substr('a123', 2, 2)       | 16
            sum{i in 2..8 by 2: i != 2} prev(i) * ord(i)   | 40
            nextw(3, 1..3) + first({7, 5}) + last({7, 5})  | 13
            1 /* one; */ + 2                               | 3
            3 \u2212 1\u00A0\u00D7 2                       | 1
            """)
    void evaluatesData(String expression, double expected) {
        Stage stage =
                Inspect.compile("min var x; objective: " + expression + ";").first();
        assertEquals(expected, stage.objective().constant().value(), 1e-12);
    }

    @Test
    void expandsAQuadratic() {
        Stage stage = Inspect.compile("""
                param A{1..2, 1..2} = [[1, 2], [3, 4]];
                min var x{1..2}; max var y;
                objective: sum{i in 1..2, j in 1..2} A[i, j] * x[i] * x[j] / 2 - (y - 2 * x[1] + 1)^2;
                objective: (x[2] + 1) * (3 - y);
                """).first();
        double x1 = 0.3;
        double x2 = -1.7;
        double y = 2.2;
        double expected = (x1 * x1 + 5 * x1 * x2 + 4 * x2 * x2) / 2 - Math.pow(y - 2 * x1 + 1, 2) + (x2 + 1) * (3 - y);
        assertEquals(expected, Inspect.objective(stage, new double[] {x1, x2, y}), 1e-12);
        assertEquals(Player.MAX, stage.variables().get(2).player());
    }

    @Test
    void keepsOnlyTheSquareOfOnePlayersLongSumFactored() {
        String variables = "min var x{1..9}; max var y;\nobjective: ";
        Objective nine = Inspect.compile(variables + "3 * (1 + sum{i in 1..9} x[i])^2;")
                .first()
                .objective();
        Atom square = nine.atoms().get(0);
        assertTrue(square.isSquare()
                && square.weight().is(3)
                && square.offset().is(1)
                && nine.products().isEmpty());
        assertEquals("m.saddle:2", square.place());
        assertEquals(
                36,
                Inspect.compile(variables + "(sum{i in 1..8} x[i])^2;")
                        .first()
                        .objective()
                        .products()
                        .size());
        assertEquals(
                55,
                Inspect.compile(variables + "(y + sum{i in 1..9} x[i])^2;")
                        .first()
                        .objective()
                        .products()
                        .size());
    }

    @Test
    void keepsFunctionsOfVariablesAsAtoms() {
        List<Atom> atoms = Inspect.compile("min var x; objective: abs(x) - exp(2 * x - 1) / 4 + x^4 + capped(x, 0.1)"
                        + " + 0 * positive(x);")
                .first()
                .objective()
                .atoms();
        assertEquals(
                List.of("ABS 1.0 0.0 0.0", "EXP -0.25 -1.0 0.0", "POWER 1.0 0.0 4.0", "CAPPED 1.0 0.0 0.1"),
                atoms.stream()
                        .map(a -> a.kind() + " " + a.weight().value() + " "
                                + a.offset().value() + " " + a.parameter())
                        .toList());
    }

    @Test
    void movesEachConstraintIntoOneForm() {
        TwoStage problem = Inspect.compile("""
                random d ~ uniform(0, 10);
                stage 1; min var x >= 0, <= 5, := 2;
                s.t. plain: 3 >= x + 1;
                s.t. idle: 0 * x <= 1;
                s.t. open: x <= Infinity;
                stage 2; min var u <= d; min var w;
                s.t. equal: u + 1 = d * x;
                s.t. ranged: d >= u - 1 >= -d;
                s.t. chained: x <= u <= w;
                """);
        assertEquals(
                List.of(
                        "plain: -2 <= -1 x <= Infinity",
                        "equal: -1 <= 1 u -4 x <= -1",
                        "ranged: -3 <= 1 u <= 5",
                        "chained (left): -Infinity <= -1 u 1 x <= 0",
                        "chained (right): -Infinity <= 1 u -1 w <= 0"),
                Inspect.rows(problem, 0.4));
        assertEquals(
                List.of("-Infinity <= u <= 4", "-Infinity <= w <= Infinity"), Inspect.bounds(problem.second(), 0.4));
        assertEquals(2, problem.first().variables().get(0).start());
    }

    @Test
    void givesARandomEqualityOneFormulaForBothSides() {
        Row row = Inspect.compile("random d ~ normal(0, 1); stage 2; min var u; s.t. e: u + d = 2 * d;")
                .second()
                .rows()
                .get(0);
        assertSame(row.lower(), row.upper());
    }

    @Test
    void letsEachScenarioChooseItsBranch() {
        Stage stage = Inspect.compile("random r ~ uniform(-1, 1); stage 2; min var u;"
                        + " objective: if r > 0 and r < 0.9 then sqrt(r) * u + 1 else u^2;")
                .second();
        assertEquals(2.5, Inspect.objective(stage, new double[] {3}, 0.625));
        assertEquals(9, Inspect.objective(stage, new double[] {3}, 0.25));
    }

    @Test
    void readsListsByTheShapeOfTheIndexing() {
        Stage stage = Inspect.compile("""
                param U{i in 1..3, i + 1..3} = [[1, 2], [3], []];
                param F{1..2, 1..2} = [4, 5, 6, 7];
                param c{t in 1..3} = if t > 1 and c[t - 1] > 0 then 2 * c[t - 1] else 1;
                min var x >= U[1, 3] + 10 * U[2, 3], <= 100 * F[2, 1] + c[3];
                """).first();
        assertEquals(List.of("32 <= x <= 604"), Inspect.bounds(stage));
    }

    @Test
    void takesAnyLetterAndStatementWordsInNames() {
        TwoStage problem = Inspect.compile("set S = {\u2018bl\u00E9\u2019, 2}; param stage = 1; param co\u00FBt = 2;"
                + " min var \u4EF7{S} \u2265 stage; subject to max: \u4EF7['ble\u0301'] \u2264 cou\u0302t;");
        assertEquals(List.of("\u4EF7[bl\u00E9]", "\u4EF7[2]"), problem.variables());
        assertEquals(List.of("max: -Infinity <= 1 \u4EF7[bl\u00E9] <= 2"), Inspect.rows(problem));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uniform(2, 6)                     | 0.25  | 3
            normal(1, 2)                      | 0.975 | 4.919927969080108
            lognormal(1, 2)                   | 0.5   | 2.718281828459045
            exponential(2)                    | 0.75  | 2.772588722239781
            triangular(0, 1, 4)               | 0.0625| 0.5
            triangular(0, 1, 4)               | 0.8125| 2.5
            triangular(1, 1, 1)               | 0.3   | 1
            discrete([5, 7], [0.5, 0.5])      | 1     | 7
            """)
    void drawsByTheInverseDistributionFunction(String law, double draw, double expected) {
        Stage stage = Inspect.compile("random r ~ " + law + "; stage 2; min var u <= r;")
                .second();
        assertEquals(expected, Inspect.value(stage.variables().get(0).upper(), draw), 1e-9);
    }

    @Test
    void letsLawsDependOnEarlierValues() {
        Stage stage = Inspect.compile("""
                random p ~ uniform(0, 1);
                random a ~ discrete([10, 20], [p, 1 - p]);
                random b ~ discrete([a, 1], [0.5, 0.5]);
                random c ~ normal(0, p - 0.5);
                stage 2; min var u >= b, <= c;
                """).second();
        assertEquals(List.of("10 <= u <= 0"), Inspect.bounds(stage, 0.75, 0.7, 0, 0.5));
        assertEquals(List.of("20 <= u <= NaN"), Inspect.bounds(stage, 0.25, 0.7, 0, 0.5));
    }

    @Test
    void enumeratesSmallFiniteDistributionsAndSamplesTheRest() {
        String text = "param n = 2; param v{1..3} = [1, 2, 3]; param p{1..3} = 1 / 3; random r{1..n} ~ discrete(v, p);"
                + " stage 2; min var u >= sum{i in 1..n} r[i];";
        Model model = Models.parse(text, "m.saddle");
        assertEquals(9, model.problem(1, Sampling.MC).scenarios());
        Problem sampled = model.withParameter("n", 11).problem(7, Sampling.LHS);
        assertEquals(
                new Scenarios.Drawn(1000, 7, Sampling.LHS), TwoStage.of(sampled).source());
        assertTrue(sampled.notes().get(0).contains("177,147 outcomes"));
        assertEquals(177_147, model.withParameter("n", 11).enumerate().scenarios());
        Inspect.assertRefused(model.withParameter("n", 30)::enumerate, "limit");
        Inspect.assertRefused(() -> model.sample(0, 1), "from 1");
        assertEquals(1, Inspect.compile("stage 2; min var u >= 1;").scenarios());
        Inspect.assertRefused(
                Models.parse("random r ~ normal(0, 1); stage 2; min var u >= r;", "m")::enumerate, "r is continuous");
    }

    @Test
    void readsLongSumsWithoutRecursion() {
        Stage written = Inspect.compile("min var x; objective: x" + " + x".repeat(19_999) + ";")
                .first();
        assertEquals(20_000, written.objective().linear().coefficients()[0].value());
        Stage random = Inspect.compile("random r ~ uniform(0, 1); stage 2; min var u >= sum{1..50000} r;")
                .second();
        assertEquals(25_000, Inspect.value(random.variables().get(0).lower(), 0.5));
    }

    @Test
    void quotesMembersOnlyWhereNamesWouldClash() {
        TwoStage problem = Inspect.compile(
                "set A = {'p,q', 'p'}; set B = {'r', 'q,r'}; param t{A, B} = [1, 2, 3, 4]; min var x{a in A, b in B} >= t[a, b];");
        assertEquals(
                List.of(
                        "1 <= x['p,q',r] <= Infinity",
                        "2 <= x[p,q,q,r] <= Infinity",
                        "3 <= x[p,r] <= Infinity",
                        "4 <= x[p,'q,r'] <= Infinity"),
                Inspect.bounds(problem.first()));
    }

    @Test
    void letsALimitBeInfiniteInSomeOutcomes() {
        String law = "random cap ~ discrete([5, Infinity], [0.5, 0.5]); stage 2; min var u ";
        assertEquals(
                List.of("-Infinity <= u <= Infinity"),
                Inspect.bounds(Inspect.compile(law + "<= cap;").second(), 1));
        Inspect.assertRefused(() -> Inspect.compile(law + ">= cap;"), "m.saddle:1:8: ", "open side");
    }
}
