package dev.saddleback.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.saddleback.cli.internal.commands.Invocation;
import dev.saddleback.cli.internal.terminal.Terminal;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;

/** A command that has run in this process. */
record Run(int status, String out, String err) {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final Path GAME = ROOT.resolve("examples/game.saddle");

    static Run of(Object... words) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        try (Invocation invocation = new Invocation(new Terminal(out, err, false))) {
            int status = new Cli(invocation)
                    .run(Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
            return new Run(status, out.toString(), err.toString());
        }
    }

    static JsonNode parse(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (JsonProcessingException e) {
            throw new AssertionError("Not JSON: " + json, e);
        }
    }

    static void assertMentions(String text, String... parts) {
        for (String part : parts) {
            assertTrue(text.contains(part), () -> "'" + part + "' is missing from:\n" + text);
        }
    }

    Run exits(int expected) {
        assertEquals(expected, status, err);
        assertFalse(err.contains("\tat "), err);
        return this;
    }

    /** Bad input: status 2, nothing on standard output, and these words in the message. */
    void isRefusedWith(String... parts) {
        exits(2);
        assertEquals("", out);
        assertMentions(err, parts);
    }

    JsonNode json() {
        return parse(out);
    }
}
