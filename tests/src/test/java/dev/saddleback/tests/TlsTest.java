package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.saddleback.Settings;
import dev.saddleback.Solution;
import dev.saddleback.Status;
import dev.saddleback.engine.ClusterSettings;
import dev.saddleback.engine.Engine;
import dev.saddleback.engine.Job;
import dev.saddleback.events.Event;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The certificates come from the commands in the manual. */
@DisabledOnOs(OS.WINDOWS)
class TlsTest {
    /** It trusts the set's authority, so only the other side's check can keep it out. */
    private static final String OUTSIDER = "keytool -genkeypair -keystore outsider.p12 -alias outsider -keyalg EC"
            + " -dname CN=a -storepass:env SADDLEBACK_TLS_PASSWORD";

    /** Unlike the manual's, it names the address that its node has here. */
    private static final String NAMED = """
   cp ca.p12 named.p12
   keytool -genkeypair -keystore named.p12 -alias named -keyalg EC -dname CN=named -ext san=ip:127.0.0.1 -signer ca $pass
   keytool -delete -keystore named.p12 -alias ca $pass
   """;

    @TempDir
    Path folder;

    @Test
    @EnabledIfSystemProperty(named = "soak", matches = "true", disabledReason = "It mostly waits; -Dsoak runs it.")
    void aNodeOrEngineWithoutTheRightCertificateStaysOut() throws Exception {
        shell(Sources.fences("cluster.md", "sh").stream()
                        .filter(commands -> commands.contains("keytool"))
                        .findFirst()
                        .orElseThrow()
                + NAMED
                + OUTSIDER);
        try (Jvm seed = node("a", "--workers=1");
                Jvm member = node("named", "--workers=2", "--seeds=" + seed.address());
                Jvm outsider = node("outsider", "--workers=4", "--seeds=" + seed.address());
                Engine trusted = Engine.cluster(
                        settings("laptop", seed.address(), outsider.address()).withNodes(2));
                Engine strict = Engine.cluster(
                        settings("laptop", seed.address(), member.address()).withVerifyHostnames(true));
                Engine untrusted = Engine.cluster(
                        settings("outsider", seed.address(), member.address()).withWait(Duration.ofSeconds(3)))) {
            Problems.assertHits(1, Await.result(trusted.submit(Problems.aimingAt(1), Settings.defaults())));

            Solution refused = Await.result(untrusted.submit(Problems.aimingAt(2), Settings.defaults()));
            List<Event> events = new CopyOnWriteArrayList<>();
            Job<Solution> later = trusted.submit(Problems.aimingAt(3), Settings.defaults(), events::add);

            assertEquals(Status.FAILED, refused.status());
            assertTrue(refused.message().startsWith("0 of the 1 nodes"), refused.message());
            Problems.assertHits(3, Await.result(later));
            assertEquals(1 + 2, ((Event.Started) events.get(0)).workers());
            assertTrue(events.stream().noneMatch(Event.NodeJoined.class::isInstance));

            Recording named = Recording.of(strict, Problems.aimingAt(4), Settings.defaults());
            Problems.assertHits(4, named.result());
            assertEquals(2, named.await(Event.Started.class).workers());
        }
    }

    private Jvm node(String name, String... options) throws Exception {
        List<Object> command = new ArrayList<>(
                List.of("node", "--bind=127.0.0.1:0", "--keystore=" + store(name), "--truststore=" + store("trust")));
        command.addAll(List.of(options));
        return Jvm.saddleback(command.toArray());
    }

    private ClusterSettings settings(String name, String... contacts) {
        return ClusterSettings.of(List.of(contacts)).withTls(store(name), store("trust"), Jvm.PASSWORD.toCharArray());
    }

    private Path store(String name) {
        return folder.resolve(name + ".p12");
    }

    private void shell(String script) throws Exception {
        ProcessBuilder builder = new ProcessBuilder("sh", "-ec", script)
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().put("SADDLEBACK_TLS_PASSWORD", Jvm.PASSWORD);
        builder.environment().put("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        builder.environment().merge("PATH", Jvm.tool(""), (path, jdk) -> jdk + File.pathSeparator + path);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
    }
}
