package dev.saddleback.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The two shell scripts, in a mock checkout whose {@code java} prints its arguments and whose {@code mvn} copies. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String JAVA = """
            #!/bin/sh
            for word; do
                case $word in -XX:ArchiveClassesAtExit=*) echo classes >"${word#*=}" ;; esac
                printf '%s\\n' "$word"
            done
            """;
    private static final String MAVEN = """
            #!/bin/sh
            echo compiling
            [ ! -e broken ] || exit 1
            echo build >>builds
            mkdir -p cli/target/launcher
            cp -R "$DIST" cli/target/launcher/app
            touch cli/target/launcher/app/lib/saddleback.jar
            """;

    @TempDir
    Path folder;

    private Path checkout;
    private Path source;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        source = Files.createDirectories(checkout.resolve("core/src/main")).resolve("A.java");
        Files.writeString(source, "");
        Path bin = Files.createDirectories(folder.resolve("jdk 17/bin"));
        executable(bin.resolve("java"), JAVA);
        executable(bin.resolve("mvn"), MAVEN);
        executable(checkout.resolve("saddleback"), Files.readString(Run.ROOT.resolve("saddleback")));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/saddleback"));
    }

    @Test
    void argumentsArriveUnchangedAndTheBuildStaysOffStandardOutput() throws Exception {
        Run run = launch(Map.of()).exits(0);
        List<String> words = run.out().lines().toList();
        assertEquals(List.of("dev.saddleback.cli.Main", "a b", "*", ""), words.subList(words.size() - 4, words.size()));
        assertTrue(words.stream().anyMatch(word -> word.startsWith("-XX:SharedArchiveFile=")));
        assertFalse(words.contains("compiling"));
        Run.assertMentions(run.err(), "Building", "compiling");
    }

    @Test
    void itBuildsAgainOnlyAfterAChange() throws Exception {
        launch(Map.of()).exits(0);
        assertEquals("", launch(Map.of()).exits(0).err());
        assertEquals(1, builds());
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
        launch(Map.of()).exits(0);
        assertEquals(2, builds());
    }

    @Test
    void aFailedBuildRunsNothingAndIsTriedAgain() throws Exception {
        Path broken = Files.writeString(checkout.resolve("broken"), "");
        launch(Map.of()).isRefusedWith("The build failed");
        Files.delete(broken);
        assertEquals(0, launch(Map.of()).status());
    }

    @Test
    void theUsersCollectorAndHeapWin() throws Exception {
        List<String> words = launch(Map.of("JAVA_TOOL_OPTIONS", "-XX:+UseG1GC -XX:MaxRAMPercentage=10"))
                .out()
                .lines()
                .toList();
        assertTrue(words.stream().noneMatch(word -> word.matches("-XX:(\\+Use.*GC|MaxRAMPercentage.*)")));
        Run.assertMentions(launch(Map.of("JAVA_OPTS", "-Xmx1g -Da=b")).out(), "\n-Xmx1g\n-Da=b\n");
    }

    @Test
    void diagnosticFlagsAreUnlockedFirstEvenIfTheUserUnlocksThemToo() throws Exception {
        String unlock = "-XX:+UnlockDiagnosticVMOptions";
        List<String> words =
                launch(Map.of("JAVA_OPTS", unlock)).exits(0).out().lines().toList();
        assertTrue(words.subList(0, words.indexOf("-XX:-C1ProfileCalls")).contains(unlock));
    }

    @Test
    void jarsOnAPathWithASpaceRunFromACopyIfOneCanBeMade() throws Exception {
        Run.assertMentions(launch(Map.of()).exits(0).out(), "-cp\n" + folder.resolve("cache"));
        Run blocked = launch(Map.of("XDG_CACHE_HOME", source.toString())).exits(0);
        Run.assertMentions(blocked.out(), "my checkout/target/launcher/app/lib/saddleback.jar");
    }

    @Test
    void aWrongJavaHomeIsNamed() throws Exception {
        launch(Map.of("JAVA_HOME", folder.toString())).isRefusedWith("JAVA_HOME is " + folder);
    }

    private Run launch(Map<String, String> variables) throws IOException, InterruptedException {
        Path err = folder.resolve("err");
        ProcessBuilder builder =
                new ProcessBuilder(folder.resolve("link").toString(), "a b", "*", "").redirectError(err.toFile());
        Map<String, String> environment = builder.environment();
        environment.clear();
        environment.put("PATH", folder.resolve("jdk 17/bin") + ":" + System.getenv("PATH"));
        environment.put("DIST", Path.of("src/main/dist").toAbsolutePath().toString());
        environment.put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        environment.putAll(variables);
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, Files.readString(err));
    }

    private int builds() throws IOException {
        return Files.readAllLines(checkout.resolve("builds")).size();
    }

    private static void executable(Path file, String text) throws IOException {
        assertTrue(Files.writeString(file, text).toFile().setExecutable(true));
    }
}
