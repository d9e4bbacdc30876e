package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Risk;
import dev.saddleback.Scenario;
import dev.saddleback.Settings;
import dev.saddleback.Shape;
import dev.saddleback.SmoothFunction;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RiskTest {
    static final String VENDOR = """
            param caution = 0.5;
            random demand ~ discrete([10, 20, 30], [0.1, 0.3, 0.6]);
            max var order >= 0, <= 100;
            objective: -order;
            stage 2;
            max var sold <= demand;
            s.t. stock: sold <= order;
            objective: 3 * sold;
            risk: (1 - caution) * mean + caution * cvar(0.8);
            """;
    private static final Settings CUTS = Problems.by(Method.CUTS);

    private static Problem whole(String model) {
        return Models.parse(model, "m").enumerate();
    }

    private static Solution solved(Problem problem, Settings settings) {
        Solution solution = Plain.solve(problem, settings);
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        return solution;
    }

    /** Plants ship to towns. An odd seed has no shortfall, so that too little capacity leaves no recourse. */
    static String network(int seed) {
        Random random = new Random(seed);
        double money = Math.pow(10, seed % 7 - 3);
        double unit = Math.pow(10, seed % 5 - 1);
        int plants = 2 + seed % 4;
        StringBuilder cost = new StringBuilder("0");
        StringBuilder build = new StringBuilder("0");
        for (int p = 1; p <= plants; p++) {
            build.append(" + %s * cap[%d]".formatted(money * (1 + 3 * random.nextDouble()), p));
            for (int t = 1; t <= 3; t++) {
                cost.append(" + %s * ship[%d, %d]".formatted(money * 8 * random.nextDouble(), p, t));
            }
        }
        return """
                set P = 1..%d; param unit = %s;
                random demand{1..3} ~ uniform(0, 10 * unit); random yield{P} ~ uniform(0.5, 1);
                min var cap{P} >= 0; objective: %s; s.t. site: cap[1] <= 9 * unit;
                stage 2;
                min var ship{P, 1..3} >= 0; min var short{1..3} >= 0 %s;
                s.t. serve{t in 1..3}: sum{p in P} ship[p, t] + short[t] >= demand[t];
                s.t. out{p in P}: sum{t in 1..3} ship[p, t] <= yield[p] * cap[p];
                objective: %s + sum{t in 1..3} %s * short[t];
                """.formatted(plants, unit, build, seed % 2 == 1 ? ", <= 0" : "", cost, 20 * money);
    }

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("seeds", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void cutsAndTheInteriorMethodAgree(int seed) {
        double rate = 0.05 / Math.pow(10, seed % 7 - 3 + seed % 5 - 1);
        String risk = List.of(
                        "mean",
                        "cvar(0.8)",
                        "0.3 * worst + 0.7 * kl(0.2)",
                        "entropic(" + rate + ")",
                        "chi2(0.4)",
                        "total_variation(0.2)")
                .get(seed / 2 % 6);
        Problem problem = Models.parse(network(seed), "m").withRisk(risk).sample(30, seed);
        Solution auto = solved(problem, Settings.defaults());
        Solution cuts = solved(problem, CUTS);
        assertEquals(Method.CUTS, cuts.method());
        assertEquals(auto.objective(), cuts.objective(), 1e-6 * auto.objective());
        double cap = 9 * Math.pow(10, seed % 5 - 1);
        assertEquals(auto.dual("site"), cuts.dual("site"), 2e-3 * auto.objective() / cap);
    }

    @ParameterizedTest
    @CsvSource({"AUTO", "CUTS"})
    void aMaxPlayerAloneFearsLowOutcomesAndEachRecourseIsOptimal(Method method) {
        List<Double> values = new ArrayList<>();
        Solution solution = solved(whole(VENDOR), Problems.by(method).withRecourse(one -> values.add(one.value())));
        assertEquals(31, solution.objective(), 1e-5);
        assertEquals(37, solution.expected(), 1e-5);
        assertEquals(Set.of("order"), solution.variables().keySet());
        assertEquals(-20, solution.stages().get(0), 1e-5);
        assertArrayEquals(
                new double[] {30, 60, 60},
                values.stream().mapToDouble(Double::doubleValue).toArray(),
                1e-4);
    }

    @Test
    void theRiskComesFromDataFromTextAndFromJava() {
        Model model = Models.parse(VENDOR, "m");
        assertEquals(
                45, solved(model.withParameter("caution", 0).enumerate(), CUTS).objective(), 1e-5);
        assertEquals(Risk.kl(0.25), model.withRisk("kl(caution^2)").enumerate().risk());
        Problem cautious = model.enumerate().withRisk(Risk.worst());
        assertEquals(20, solved(cautious, Settings.defaults()).objective(), 1e-6);
    }

    /** With Z = (x - d)^2 and d = 0 or 2, the risk 0.75 max + 0.25 min is least at 1, and the cost x moves it. */
    @Test
    void aQuadraticRecourseBesideAnAdversary() {
        Solution solution = solved(whole("""
                random d ~ discrete([0, 2], [0.5, 0.5]);
                min var x; max var y; objective: x * y - y^2 / 2 + 3 * x;
                stage 2; objective: (x - d)^2; risk: 0.5 * mean + 0.5 * worst;
                """), Settings.defaults());
        // Below 1, the whole is 1.5 x^2 + 3, whose reply y equals x.
        assertEquals(Method.CUTS, solution.method());
        assertEquals(3, solution.objective(), 1e-6);
        assertEquals(0, solution.value("x"), 1e-3);
        assertEquals(solution.value("x"), solution.value("y"), 1e-6);
    }

    @Test
    void termsFromJavaStandBesideARisk() {
        Problem problem = Problem.builder(1, 0)
                .smooth(new SmoothFunction() {
                    @Override
                    public double value(double[] x) {
                        return x[0] * x[0];
                    }

                    @Override
                    public double[] gradient(double[] x) {
                        return new double[] {2 * x[0]};
                    }

                    @Override
                    public SimpleMatrix hessian(double[] x) {
                        return SimpleMatrix.diag(2);
                    }

                    @Override
                    public boolean convex() {
                        return true;
                    }
                })
                .scenarios(
                        4,
                        Shape.of(1, 0, 1, 0),
                        i -> new Scenario()
                                .minObjective(SimpleMatrix.diag(0), SimpleMatrix.diag(4))
                                .minRows(SimpleMatrix.diag(-1), SimpleMatrix.diag(-1), SimpleMatrix.diag(-i)))
                .build();
        // The recourse is 4 (i - x), so the worse half has the mean 10 - 4 x.
        assertEquals(
                6, solved(problem.withRisk(Risk.cvar(0.5)), Settings.defaults()).objective(), 1e-5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            min var x >= 0, <= 1; stage 2; min var y >= 0, <= 0.5; s.t. need: x + y >= d; | INFEASIBLE
            min var x >= 0; objective: -3 * x; stage 2; min var y; s.t. use: y >= d * x; objective: y^2 * 0 + y; | UNBOUNDED
            min var x >= 0; stage 2; min var y; s.t. use: y <= d * x; objective: y; | UNBOUNDED
            min var x >= 0; objective: -1.8 * x; stage 2; min var y; s.t. use: y >= d * x; objective: y; | SOLVED
            min var x{1..2}; objective: x[1] - x[2]; stage 2; objective: 3 * abs(x[1] - x[2] - d); | SOLVED
            min var x; objective: -x; stage 2; objective: 3 * max(0, x - 1e9 * d); | SOLVED
            """)
    void cutsTellsHowAProblemEnds(String model, Status status) {
        Problem problem = whole("random d ~ discrete([1, 2], [0.5, 0.5]);" + model);
        for (Risk risk : List.of(Risk.worst(), Risk.kl(0.5))) {
            Solution auto = Plain.solve(problem.withRisk(risk), Settings.defaults());
            Solution cuts = Plain.solve(problem.withRisk(risk), CUTS);
            assertEquals(
                    List.of(status, status),
                    List.of(auto.status(), cuts.status()),
                    risk + auto.message() + cuts.message());
            assertEquals(
                    auto.objective(),
                    cuts.objective(),
                    1e-6 * (1 + Math.abs(status == Status.SOLVED ? auto.objective() : 0)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            risk: 0.5 * mean + 0.6 * worst;           | sum to 1.1
            risk: 1.5 * mean - 0.5 * worst;           | weight of worst is -0.5
            risk: cvar(95);                           | level of cvar is 95
            risk: kl(-1);                             | radius of kl is -1
            risk: cvar;                               | takes one number
            risk: cvr(0.5);                           | Did you mean cvar?
            risk: mean * worst;                       | sum of measures
            risk: mean + 1;                           | sum of measures
            risk: cvar(d);                            | argument of cvar
            risk: mean; risk: worst;                  | twice
            objective: mean(u);                       | belongs in the statement risk
            s.t. c: mean(mean(u)) <= 1;               | belongs in
            s.t. c: u <= mean(d);                     | stage 2 variable u outside
            s.t. c: mean(u) <= d;                     | random d outside
            s.t. c: cvar(0.9, u) >= 1;                | only hold it down
            s.t. c: mean(max(u, 1)) >= 1;             | curves the wrong way
            s.t. c: mean(d) <= 5;                     | has no variable
            s.t. c: mean(u) + cvar(0.5, y) <= 5;      | both players
            s.t. c: mean(u) <= 5; objective: u^2; risk: kl(1); | cannot stand beside c
            max var v; s.t. c: v <= y; risk: worst;   | not concave in y
            """)
    void whatCannotBeSolvedIsRefusedWithItsCause(String statements, String cause) {
        String model =
                "random d ~ discrete([1, 2], [0.5, 0.5]); min var x >= 0; max var y >= 0, <= 1; stage 2; min var u >= d;";
        String message = assertThrows(InvalidInputException.class, () -> Plain.solve(whole(model + statements)))
                .getMessage();
        assertTrue(message.contains(cause), message);
    }
}
