package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The live page in a browser. It leaves screenshots in {@code target}. */
@EnabledIfSystemProperty(
        named = "browser",
        matches = "true",
        disabledReason = "It needs chromium and chromedriver on the PATH; -Dbrowser runs it.")
class StatusPageTest {
    private static final String HOSTILE_NAME = "<img src=x onerror=alert(1)>&amp;.saddle";

    private ChromeDriver browser;

    @BeforeEach
    void open() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments("--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync")
                .addArguments("--disable-background-networking", "--disable-component-update", "--no-proxy-server")
                .addArguments("--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--window-size=1160,900");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "WARNING"));
        browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
    }

    @AfterEach
    void quit() {
        browser.quit();
    }

    @Test
    void aSolveIsPlottedAsItGoesAndItsEndStays(@TempDir Path folder) throws Exception {
        try (Jvm solve = StatusTest.endless(Files.copy(Problems.GAME, folder.resolve(HOSTILE_NAME)), "--workers=2")) {
            browser.get(StatusTest.url(solve));
            awaitPlot();
            Await.until("the workers", () -> text("#nodes").startsWith("local"));

            assertEquals(HOSTILE_NAME, text("h1"));
            assertEquals("Running", text("#state"));
            assertEquals("2", text("#nodes td:nth-child(3)"));
            assertTrue(text("#facts").contains("Methodippgda"), text("#facts"));
            assertSound("solve");

            solve.signal("TERM");
            Await.until("the end", () -> text("#link").equals("The process has ended."));
            assertEquals("Cancelled", text("#state"));
        }
    }

    @Test
    void aNodeShowsItsPeersAndPlotsItsJobAndASolveShowsALostNode() throws Exception {
        try (Jvm first = Jvm.saddleback("node", "--workers=1", StatusTest.ANY_PORT);
                Jvm second = Jvm.saddleback("node", "--workers=1", "--seeds=" + first.address());
                Jvm solve = StatusTest.endless(Problems.GAME, "--cluster=" + first.address(), "--nodes=2")) {
            browser.get(StatusTest.url(first));
            awaitPlot();
            Await.until("the peer", () -> text("#nodes").contains(second.address()));
            assertEquals("Working on 1 job", text("#state"));
            assertSound("node");

            browser.get(StatusTest.url(solve));
            second.kill();
            Await.until("the loss", () -> text("#news").contains("Lost " + second.address()));
            Await.until("the silence", () -> text("#nodes").contains("no answer"));
            assertSound("cluster");
        }
    }

    /** Waits for the curve to grow, and finds its colour on the canvas. */
    private void awaitPlot() throws Exception {
        String points = "return +(document.getElementById('residual').dataset.points ?? 0)";
        Await.until("a curve", () -> number(points) > 1);
        long drawn = number(points);
        Await.until("the curve to grow", () -> number(points) != drawn);
        assertTrue(number("""
                const canvas = document.querySelector('#residual canvas');
                const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
                return pixels.filter((red, k) => k % 4 === 0 && red < 9 && pixels[k + 2] > 170).length;
                """) > 100);
    }

    private void assertSound(String name) throws Exception {
        Files.write(Path.of("target", "status-" + name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
        assertEquals(List.of(), browser.manage().logs().get("browser").getAll());
        assertEquals(0, number("return document.images.length"));
        assertEquals(
                0,
                number("return performance.getEntriesByType('resource')"
                        + ".filter(each => !each.name.startsWith(location.origin)).length"));
    }

    private long number(String script) {
        return (Long) browser.executeScript(script);
    }

    private String text(String selector) {
        return (String) browser.executeScript("return document.querySelector(arguments[0]).textContent", selector);
    }

    private static File onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the PATH"));
    }
}
