package dev.saddleback.cli.internal.experiments;

import dev.saddleback.Method;
import dev.saddleback.Settings;
import dev.saddleback.formats.Model;
import dev.saddleback.formats.Models;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** The game of section 5.5, and what the paper draws at random around it. */
final class PaperGame {
    private static final String FILE = "game.saddle";

    private PaperGame() {}

    static Model model() {
        try (InputStream in = Objects.requireNonNull(PaperGame.class.getResourceAsStream(FILE), FILE)) {
            return Models.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8), FILE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** IPPGDA, to the paper's Res.val of 1e-4. */
    static Settings settings() {
        return Settings.defaults().withMethod(Method.IPPGDA).withTolerance(1e-4);
    }

    /** Another problem of the family: every fixed matrix and vector is uniform on [0, 1]. */
    static Map<String, Object> randomData(SplittableRandom random) {
        Map<String, Object> data = new LinkedHashMap<>();
        data.put("O1", matrix(3, 2, random));
        data.put("d1", vector(3, random));
        data.put("t1", vector(2, random));
        data.put("O2", matrix(4, 3, random));
        data.put("T", matrix(2, 3, random));
        data.put("A", matrix(2, 2, random));
        data.put("d2", vector(4, random));
        data.put("t2", vector(3, random));
        return data;
    }

    /** The paper's start: x1 is uniform on [7, 10], and y1 on [0, 1]. */
    static Settings withRandomStart(Settings given, SplittableRandom random) {
        Settings settings = given;
        for (int i = 1; i <= 3; i++) {
            settings = settings.withStart("x[" + i + "]", random.nextDouble(7, 10));
        }
        for (int j = 1; j <= 2; j++) {
            settings = settings.withStart("y[" + j + "]", random.nextDouble());
        }
        return settings;
    }

    private static List<Double> vector(int size, SplittableRandom random) {
        return random.doubles(size).boxed().toList();
    }

    private static List<List<Double>> matrix(int rows, int columns, SplittableRandom random) {
        return Stream.generate(() -> vector(columns, random)).limit(rows).toList();
    }
}
