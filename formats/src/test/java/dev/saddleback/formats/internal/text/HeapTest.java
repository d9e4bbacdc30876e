package dev.saddleback.formats.internal.text;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import org.junit.jupiter.api.Test;

class HeapTest {
    @Test
    void saysWhatWouldBeNeeded() {
        long tooMuch = 2 * Runtime.getRuntime().maxMemory();
        String message = assertThrows(
                        InvalidInputException.class, () -> Heap.require(tooMuch, Place.NOWHERE, "This table"))
                .getMessage();
        assertTrue(message.matches("This table needs more than [\\d,]+ MB .* -Xmx\\d+g.*"), message);
    }

    @Test
    void turnsAFailedAllocationIntoARefusal() {
        assertThrows(InvalidInputException.class, () -> Heap.guard(Place.NOWHERE, () -> new long[Integer.MAX_VALUE]));
    }
}
