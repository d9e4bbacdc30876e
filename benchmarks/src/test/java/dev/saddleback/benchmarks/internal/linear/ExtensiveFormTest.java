package dev.saddleback.benchmarks.internal.linear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.saddleback.InvalidInputException;
import dev.saddleback.Problem;
import dev.saddleback.formats.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExtensiveFormTest {
    private final List<String> lines = new ArrayList<>();
    private double offset;

    private final LinearProgram program = new LinearProgram() {
        @Override
        public void sense(boolean maximise) {
            lines.add(maximise ? "max" : "min");
        }

        @Override
        public void column(double lower, double upper, double cost, boolean integer) {
            lines.add(lower + ".." + upper + " costs " + cost + (integer ? ", whole" : ""));
        }

        @Override
        public void row(double lower, double upper, int[] columns, double[] coefficients) {
            lines.add(Arrays.toString(coefficients) + " at " + Arrays.toString(columns) + " <= " + upper);
        }

        @Override
        public void constant(double value) {
            offset += value;
        }
    };

    @Test
    void eachScenarioGetsItsOwnColumnsAndItsWeight() {
        Problem problem = Models.parse("""
                        random demand ~ discrete([10, 30], [0.25, 0.75]);
                        stage 1; min var order >= 0, <= 100; objective: order + 1;
                        stage 2; min var sold >= 0, <= demand; s.t. stock: sold - order <= 0;
                        objective: demand - 4 * sold;
                        """, "newsvendor").enumerate();
        ExtensiveForm.write(problem, program);
        assertEquals(
                List.of(
                        "min",
                        "0.0..100.0 costs 1.0",
                        "0.0..10.0 costs -1.0",
                        "[1.0, -1.0] at [1, 0] <= 0.0",
                        "0.0..30.0 costs -3.0",
                        "[1.0, -1.0] at [2, 0] <= 0.0"),
                lines);
        assertEquals(26, offset);
    }

    @Test
    void aCvarGetsAThresholdAndAnExcessForEachScenario() {
        Problem problem = Models.parse("""
                        random price ~ discrete([2, 6], [0.5, 0.5]);
                        stage 1; max var open binary; objective: -open;
                        stage 2; max var sold >= 0, <= 1; objective: price * sold + 3;
                        risk: 0.5 * mean + 0.5 * cvar(0.75);
                        """, "stall").enumerate();
        ExtensiveForm.write(problem, program);
        assertEquals(
                List.of(
                        "max",
                        "0.0..1.0 costs -1.0, whole",
                        "-Infinity..Infinity costs -0.5",
                        "0.0..1.0 costs 0.5",
                        "0.0..Infinity costs -1.0",
                        "[-2.0, -1.0, -1.0] at [2, 1, 3] <= 3.0",
                        "0.0..1.0 costs 1.5",
                        "0.0..Infinity costs -1.0",
                        "[-6.0, -1.0, -1.0] at [4, 1, 5] <= 3.0"),
                lines);
        assertEquals(1.5, offset);
    }

    @Test
    void aQuadraticModelIsRefused() {
        Problem problem =
                Models.parse("stage 1; min var x; objective: x^2;", "square").sample(1, 1);
        assertThrows(InvalidInputException.class, () -> ExtensiveForm.write(problem, program));
    }
}
