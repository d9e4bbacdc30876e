package dev.saddleback.events;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.saddleback.Status;
import org.junit.jupiter.api.Test;

class EventTest {
    @Test
    void anIterationHasTheDocumentedFields() {
        assertEquals(
                "{\"type\":\"iteration\",\"iteration\":3,\"residual\":1.0E-9,\"objective\":null,\"seconds\":0.25}",
                new Event.Iteration(3, 1e-9, Double.NaN, 0.25).toJson());
    }

    @Test
    void textStaysOnOneLineOfAscii() {
        assertEquals(
                "{\"type\":\"finished\",\"status\":\"time_limit\",\"message\":\"\\\"\\u00e9\\\"\\u000a\\\\\",\"seconds\":1.0}",
                new Event.Finished(Status.TIME_LIMIT, "\"é\"\n\\", 1).toJson());
    }
}
