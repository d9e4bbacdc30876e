package dev.saddleback.cli.internal.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OrderedSetsTest {
    @ParameterizedTest
    @CsvSource({
        "-1 0 2.5 10, true",
        "w8 w9 w10 w11, true",
        "23:00 23:15 23:30 23:45, true",
        "2024-12-30 2024-12-31 2025-01-01 2025-01-02, true",
        "Nov Dec January Feb, true",
        "1 2 3, false",
        "4 2 3 9, false",
        "north east south west, false",
        "a1 b2 c3 d4, false"
    })
    void tellsASetThatRunsInAnOrder(String members, boolean ordered) {
        assertEquals(ordered, OrderedSets.isOrdered(List.of(members.split(" ", -1))));
    }
}
