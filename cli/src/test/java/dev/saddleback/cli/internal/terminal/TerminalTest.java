package dev.saddleback.cli.internal.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminalTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void controlCharactersAreShownNotObeyed() {
        new Terminal(out, err, false).print("größe" + (char) 27 + "[2J\rx");
        assertEquals("größe\\u001b[2J\\u000dx", out.toString().strip());
    }

    @Test
    void progressIsDrawnOverAndClearedBeforeAMessage() {
        Terminal terminal = new Terminal(out, err, true);
        terminal.progress(() -> "long");
        terminal.progress(() -> "ab");
        terminal.tell("note");
        assertEquals("\rlong\rab  \r" + " ".repeat(79) + "\rnote" + System.lineSeparator(), err.toString());
        assertEquals("", out.toString());
    }

    @Test
    void aLogGetsNoProgress() {
        new Terminal(out, err, false).progress(() -> "working");
        assertEquals("", err.toString());
    }

    @ParameterizedTest
    @CsvSource({
        "-0.0, 0",
        "19.9999999999, 20",
        "-108390, -108390",
        "0.000123456789, 0.00012345679",
        "3.5e-12, 3.5e-12",
        "2e15, 2e15",
        "NaN, none"
    })
    void numbersAreShort(double number, String text) {
        assertEquals(text, Notation.value(number));
    }
}
