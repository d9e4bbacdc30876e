package dev.saddleback.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.Details;
import dev.saddleback.Method;
import dev.saddleback.Outcomes;
import dev.saddleback.Problem;
import dev.saddleback.Recourse;
import dev.saddleback.Sampling;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.internal.model.JavaTerms;
import dev.saddleback.internal.model.Objective;
import dev.saddleback.internal.model.Player;
import dev.saddleback.internal.model.Scenarios;
import dev.saddleback.internal.model.Stage;
import dev.saddleback.internal.model.TwoStage;
import dev.saddleback.internal.model.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResultsTest {
    private record Solved(Status status, String message, double objective, Map<String, Double> variables)
            implements Solution {
        @Override
        public double seconds() {
            return 0.25;
        }

        @Override
        public Kind kind() {
            return status == Status.SOLVED ? Kind.SADDLE_POINT : Kind.UNSOLVED;
        }

        @Override
        public Method method() {
            return Method.INTERIOR;
        }

        @Override
        public double residual() {
            return 3e-12;
        }

        @Override
        public int iterations() {
            return 3;
        }

        @Override
        public int scenarios() {
            return 200;
        }

        @Override
        public int redrawn() {
            return 0;
        }

        @Override
        public double value(String name) {
            return variables.get(name);
        }

        @Override
        public Map<String, Double> duals() {
            return Map.of();
        }

        @Override
        public double dual(String constraint) {
            return Double.NaN;
        }

        @Override
        public Map<String, Double> reducedCosts() {
            return Map.of();
        }

        @Override
        public List<Double> stages() {
            return List.of(0.0, objective);
        }

        @Override
        public Optional<Details> details() {
            return Optional.empty();
        }

        @Override
        public OptionalDouble gapBound() {
            return OptionalDouble.empty();
        }

        @Override
        public List<Local> localSolutions() {
            return List.of();
        }

        @Override
        public Optional<Outcomes> outcomes() {
            return Optional.empty();
        }
    }

    private record Decided(int scenario, double probability, double value, double[] decisions) implements Recourse {}

    @TempDir
    Path folder;

    @Test
    void writesTheContractsFields() {
        assertEquals(
                """
                {
                  "format": 1,
                  "status": "time_limit",
                  "message": "Out of time.",
                  "kind": "unsolved",
                  "method": "interior",
                  "objective": null,
                  "expected": null,
                  "residual": 3.0E-12,
                  "iterations": 3,
                  "scenarios": 200,
                  "redrawn": 0,
                  "variables": {
                    "x[1]": 0.0
                  },
                  "duals": {},
                  "reduced_costs": {},
                  "stages": [ 0.0, null ],
                  "seconds": {
                    "total": 0.25
                  }
                }""", Results.toJson(new Solved(Status.TIME_LIMIT, "Out of time.", Double.NaN, Map.of("x[1]", -0.0))));
    }

    @Test
    void readsItsOwnDecisionsBackExactly() throws IOException {
        Map<String, Double> decisions = Map.of("co\u00FBt[\"a\"]", 0.1 + 0.2, "y[\u201Cb\u201D]", -1e-300);
        Path file = Files.writeString(
                folder.resolve("r.json"), Results.toJson(new Solved(Status.SOLVED, "", 1, decisions)));
        assertEquals(decisions, Results.readDecisions(file));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"x": 1}                          | no "variables"
            {"variables": {"x": null}}        | x needs a finite number
            {"format": 2, "variables": {}}    | format 2
            """)
    void refusesAFileWithoutDecisions(String json, String fragment) {
        Inspect.assertRefused(() -> Results.readDecisions(Files.writeString(folder.resolve("r.json"), json)), fragment);
    }

    @Test
    void keepsNamesInertInCsv() {
        List<Variable> variables = Stream.of("u[1,2]", "=cmd()", "-x")
                .map(name -> Variable.free(name, Player.MIN))
                .toList();
        Problem problem = new TwoStage(
                Stage.NONE,
                new Stage(variables, List.of(), Objective.NONE),
                new Scenarios.Drawn(1, 1, Sampling.MC),
                JavaTerms.NONE,
                List.of(),
                0);
        StringBuilder csv = new StringBuilder();
        Results.recourseCsv(problem, csv).accept(new Decided(1, 0.5, -2, new double[] {1, Double.NaN, -0.0}));
        assertEquals("scenario,probability,value,\"u[1,2]\",'=cmd(),'-x\n1,0.5,-2.0,1.0,,0.0\n", csv.toString());
    }
}
