package dev.saddleback.formats.internal.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
    @Test
    void givesTheSameBitsAsTheJdk() {
        Random random = new Random(1);
        for (int round = 0; round < 50_000; round++) {
            StringBuilder text = new StringBuilder(Long.toString(random.nextLong() >>> (1 + random.nextInt(63))));
            text.insert(random.nextInt(text.length() + 1), '.');
            text.insert(0, random.nextBoolean() ? "-" : "")
                    .append(random.nextBoolean() ? "e" + (random.nextInt(80) - 40) : "");
            assertEquals(Double.parseDouble(text.toString()), Decimals.parse(text.toString()), text::toString);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-", ".", "e5", "1e", "1e+", "1.2.3", "1f", "0x10", "NaN", "Infinity", "1 ", "--1"})
    void takesNothingElse(String text) {
        assertEquals(Double.NaN, Decimals.parse(text));
    }
}
