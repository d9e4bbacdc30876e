package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledIfSystemProperty(named = "soak", matches = "true", disabledReason = "It takes minutes; -Dsoak runs it.")
class SoakTest {
    @ParameterizedTest
    @ValueSource(strings = {"batteries", "crowd"})
    void everyGoodJobSolvesInAHeapOf512Megabytes(String load) throws Exception {
        List<String> flags = List.of("-Xmx512m", "-XX:+ExitOnOutOfMemoryError");
        try (Jvm soak = Jvm.java(flags, Jvm.CLASS_PATH, Soak.class.getName(), load)) {
            assertEquals(0, soak.exitStatus(), soak.output());
            System.out.println(soak.await("(?m)^(\\d+ (jobs|batteries) .*)"));
        }
    }
}
