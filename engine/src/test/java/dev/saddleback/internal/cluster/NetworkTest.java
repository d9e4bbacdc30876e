package dev.saddleback.internal.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Validation alone: nothing here opens a socket or resolves a name. */
class NetworkTest {
    @Test
    void loopbackNeedsNothingMore() {
        assertEquals("127.0.0.1:7355", Endpoint.parse(" LocalHost:7355").toString());
        assertFalse(network("[::1]:0", "127.3.2.1:1", null, false).allows(Endpoint.parse("node.invalid:1")));
    }

    @Test
    void anyOtherAddressNeedsTlsOrAnExplicitWaiver() {
        assertRefused("ClusterSettings.withInsecure", () -> network("192.0.2.1:7355", "127.0.0.1:1", null, false));
        assertRefused("ClusterSettings.withInsecure", () -> network("127.0.0.1:0", "127.0.0.1.invalid:1", null, false));
        assertTrue(network("192.0.2.1:7355", "node.invalid:1", null, true).allows(Endpoint.parse("192.0.2.2:1")));
    }

    @Test
    void addressesThatCannotWorkAreExplained() {
        assertRefused("HOST:PORT", () -> Endpoint.parse("7355"));
        assertRefused("65535", () -> Endpoint.parse("localhost:70000"));
        assertRefused("call back", () -> network("0.0.0.0:7355", "127.0.0.1:1", null, true));
        assertRefused("ClusterSettings.withBind", () -> network("127.0.0.1:0", "node.invalid:1", null, true));
        assertRefused("names no port", () -> network("127.0.0.1:0", "127.0.0.1:0", null, false));
    }

    @Test
    void anAdvertisedAddressLetsAProcessListenOnAllOfItsOwn() {
        Endpoint outside = Endpoint.parse("node.invalid:7355");
        assertEquals(outside, advertised("0.0.0.0:7000", outside, true).self());
        assertRefused("ClusterSettings.withInsecure", () -> advertised("127.0.0.1:7000", outside, false));
        assertRefused("fixed port", () -> advertised("0.0.0.0:0", outside, true));
        assertRefused("call back", () -> advertised("0.0.0.0:7000", Endpoint.parse("0.0.0.0:7355"), true));
    }

    private static Network advertised(String bind, Endpoint outside, boolean insecure) {
        return new Network(List.of(), Endpoint.parse(bind), outside, 1, Duration.ofSeconds(1), null, insecure);
    }

    @Test
    void storesAreTriedAtOnceAndThePasswordIsNeverPrinted(@TempDir Path folder) throws IOException {
        Path store = folder.resolve("node.p12");
        Tls tls = new Tls(store, store, "secret", false);
        assertRefused("is not there", () -> network("127.0.0.1:0", "127.0.0.1:1", tls, false));
        Files.writeString(store, "not a key store");
        assertRefused("cannot be opened", () -> network("127.0.0.1:0", "127.0.0.1:1", tls, false));
        assertFalse(tls.toString().contains("secret"));
    }

    private static Network network(String bind, String contact, Tls tls, boolean insecure) {
        return new Network(
                List.of(Endpoint.parse(contact)), Endpoint.parse(bind), null, 1, Duration.ofSeconds(1), tls, insecure);
    }

    private static void assertRefused(String words, Executable action) {
        String message = assertThrows(InvalidInputException.class, action).getMessage();
        assertTrue(message.contains(words), message);
    }
}
