package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.Method;
import dev.saddleback.Problem;
import dev.saddleback.Sampling;
import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.formats.Models;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;

/** The problems that the system tests share, and what it means for two answers to agree. */
final class Problems {
    static final Path GAME = Path.of("..", "examples", "game.saddle");
    static final Path FARMER = Path.of("..", "examples", "farmer.saddle");
    static final Path BATTERY = Path.of("..", "examples", "battery.saddle");

    private Problems() {}

    /** One of several shards that the method can solve. */
    static Problem suiting(Method method) {
        if (method == Method.CUTS) {
            return Models.read(BATTERY)
                    .withRisk("0.5 * kl(0.1) + 0.5 * cvar(0.9)")
                    .sample(60, 3);
        }
        return method == Method.INTERIOR
                ? Models.read(BATTERY).sample(200, 3)
                : Models.read(GAME).sample(6000, 3);
    }

    static Settings by(Method method) {
        return Settings.defaults().withMethod(method);
    }

    /** Its answer is x = target, with the objective target. */
    static Problem aimingAt(int target) {
        return Models.parse("""
                        param target = 0;
                        random room ~ uniform(1, 2);
                        stage 1;
                        min var x;
                        objective: (x - target)^2;
                        stage 2;
                        min var u;
                        s.t. near: u - x <= room;
                        objective: (u - target)^2 + target;
                        """, "aim.saddle").withParameter("target", target).sample(2000, target);
    }

    /** A table of three columns: 32 bytes a row, with its probabilities. */
    static Problem longTable(Path folder, int rows) throws IOException {
        Random random = new Random(5);
        StringBuilder table = new StringBuilder("demand,price,weight,curve\n");
        for (int row = 0; row < rows; row++) {
            table.append(random.nextInt(100) + "," + random.nextInt(9) + "," + (1 + random.nextInt(3)) + ","
                    + (1 + random.nextInt(4)) + "\n");
        }
        return Models.parse("""
                        random demand;
                        random price;
                        random curve;
                        stage 1;
                        min var order >= 0, <= 200;
                        objective: order + order^2 / 10;
                        stage 2;
                        min var sold;
                        s.t. stock: sold <= order;
                        objective: curve * (sold - demand)^2 / 10 - price * sold;
                        """, "table.saddle").table(Files.writeString(folder.resolve("long.csv"), table));
    }

    /** 280 first-stage variables, all linked to the second: even half a Schur complement is over 256 KiB. */
    static Problem wideFirstStage() {
        return Models.parse("""
                        set I = 1..280;
                        random demand{I} ~ uniform(0, 10);
                        stage 1;
                        min var stock{I} >= 0, <= 20;
                        objective: sum{i in I} (1 + i / 280) * stock[i];
                        stage 2;
                        min var sold{i in I} >= 0, <= demand[i];
                        s.t. have{i in I}: sold[i] <= stock[i];
                        s.t. truck: sum{i in I} sold[i] <= 900;
                        objective: -3 * sum{i in I} sold[i];
                        """, "wide.saddle").sample(12, 1);
    }

    static void assertSameBits(Solution expected, Solution actual) {
        assertEquals(Status.SOLVED, expected.status(), expected.message());
        assertEquals(Status.SOLVED, actual.status(), actual.message());
        assertEquals(bits(expected), bits(actual));
    }

    static void assertClose(Solution expected, Solution actual) {
        assertEquals(Status.SOLVED, expected.status(), expected.message());
        assertEquals(Status.SOLVED, actual.status(), actual.message());
        assertEquals(expected.objective(), actual.objective(), 2e-6 * (1 + Math.abs(expected.objective())));
        expected.variables()
                .forEach((name, value) -> assertEquals(value, actual.value(name), 1e-3 * (1 + Math.abs(value)), name));
    }

    static void assertHits(int target, Solution solution) {
        assertEquals(Status.SOLVED, solution.status(), solution.message());
        assertEquals(target, solution.value("x"), 1e-2);
        assertEquals(target, solution.objective(), 1e-2);
    }

    private static List<Object> bits(Solution solution) {
        return List.of(
                solution.variables(),
                solution.objective(),
                solution.residual(),
                solution.iterations(),
                solution.duals(),
                solution.reducedCosts(),
                solution.gapBound());
    }

    /** With the three harvests of Birge and Louveaux. */
    static Problem farmer() {
        return Models.read(FARMER).problem(1, Sampling.MC);
    }
}
