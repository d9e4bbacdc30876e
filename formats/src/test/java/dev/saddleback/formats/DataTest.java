package dev.saddleback.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.internal.model.TwoStage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataTest {
    private static final Model MODEL = Models.parse(
            "set C = {'a', 'b'}; param limit = 9; param twice = 2 * limit; param d{C}; min var x{c in C} >= d[c], <= twice;",
            "m.saddle");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"limit\": 5, \"d\": [1.5, -2]}",
                "\uFEFF// saved by hand\r\n{\"d\": [\"1.5\", \u22122,],\r\n\u201Climit\u201D: 5e0,}",
                "{\"d\": {\"b\": -2, \"a\": 1.5}, \"limit\": 5}",
                "{\"d['b']\": -2, \"d\": 1.5, \"limit\": 5}"
            })
    void readsDataInEachForm(String json) throws IOException {
        Model model = with(json);
        assertEquals(List.of("1.5 <= x[a] <= 10", "-2 <= x[b] <= 10"), bounds(model));
        assertEquals(List.of(folder.resolve("d.json")), model.files());
    }

    @Test
    void letsTheLaterValueWinAndLeavesTheOriginalAlone() {
        Model listed = MODEL.withData(Map.of("d", new double[] {1, 2}));
        assertEquals(List.of("1 <= x[a] <= 18", "7 <= x[b] <= 18"), bounds(listed.withParameter("d[b]", 7)));
        assertEquals(
                List.of("3 <= x[a] <= 18", "3 <= x[b] <= 18"),
                bounds(listed.withParameter("d[b]", 7).withParameter("d", 3)));
        assertEquals(List.of("1 <= x[a] <= 18", "2 <= x[b] <= 18"), bounds(listed));
    }

    @Test
    void takesASetsMembersFromData() {
        assertEquals(List.of("4 <= x[z] <= 18"), bounds(MODEL.withData(Map.of("C", List.of("z"), "d", List.of(4)))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"limt": 1}              | 1:2  | Did you mean limit?
            {"d": [1, 2, 3]}         | 1:7  | needs 2 values
            {"d": [1, null]}         | 1:11 | null
            {"d": [1, NaN]}          | 1:11 | NaN
            {"d": [1, "n/a"]}        | 1:11 | n/a
            {"d": [1, "1,5"]}        | 1:11 | 1,5
            {"d": 1, "d[c]": 1}      | 1:10 | no d[c]
            {"d": 1, "limit": [1]}   | 1:19 | not a list
            {"d": 1, "d": 2}         | 1:   | Duplicate
            {"d": [1, 2}             | 1:12 | not valid JSON
            {"d": 1} {}              | 1:10 | More follows
            [1, 2]                   | 1:1  | JSON object
            """)
    void pointsAtTheMistake(String json, String place, String fragment) {
        Inspect.assertRefused(() -> bounds(with(json)), "d.json:" + place, fragment);
    }

    @Test
    void refusesWhatNoParameterCanTake() {
        Inspect.assertRefused(() -> MODEL.withParameter("limt", 5), "limt", "Did you mean limit?");
        Inspect.assertRefused(() -> MODEL.withParameter("limit", Double.NaN), "NaN");
        Inspect.assertRefused(() -> bounds(MODEL.withParameter("C", 1)), "is a set");
        Inspect.assertRefused(() -> with("{\"d\": " + "[".repeat(5000)), "limit of 100");
    }

    private Model with(String json) throws IOException {
        return MODEL.withData(Files.writeString(folder.resolve("d.json"), json));
    }

    private static List<String> bounds(Model model) {
        return Inspect.bounds(TwoStage.of(model.enumerate()).first());
    }
}
