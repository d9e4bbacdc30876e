package dev.saddleback.cli.internal.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class FlagsTest {
    @Test
    void aMethodBecomesItsFlagAndTheLongestSpellingWins() {
        assertEquals(
                "Use --method interior, or --starts (--start).",
                Flags.translate(
                        "Use Settings.withMethod(Method.INTERIOR), or Settings.withStarts (Settings.withStart)."));
        assertEquals("{\"message\": \"--gap needs\"}", Flags.translate("{\"message\": \"Engine.gap needs\"}"));
    }

    @Test
    void aUsersNameOfTheSameSpellingStays() {
        String names = "x[Engine.gap] y[a,Engine.gap] data/Engine.check Engine.check.csv";
        assertEquals(names, Flags.translate(names));
    }
}
