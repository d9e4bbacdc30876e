package dev.saddleback.cli.internal.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NotationTest {
    @ParameterizedTest
    @CsvSource({"0, 0%", "1.39e-10, under 0.0001%", "1e-6, 0.0001%", "7.04e-5, 0.00704%", "0.12345, 12.3%"})
    void aShareIsAPlainPercentage(double share, String text) {
        assertEquals(text, Notation.percent(share));
    }
}
