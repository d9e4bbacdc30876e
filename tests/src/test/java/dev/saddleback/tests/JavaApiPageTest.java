package dev.saddleback.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs the page's snippets, in the project's root. The first fence holds the imports, and each other is
 * the body of a method. A comment {@code // prints TEXT} is a promise about the output.
 */
class JavaApiPageTest {
    @Test
    void everySnippetRunsAndPrintsWhatItSays(@TempDir Path folder) throws Exception {
        List<String> fences = Sources.fences("java-api.md", "java");
        StringBuilder source = new StringBuilder();
        StringBuilder blocks = new StringBuilder();
        for (String fence : fences) {
            if (fence.startsWith("import ")) {
                source.append(fence);
            } else {
                blocks.append("{\n").append(fence).append("}\n");
            }
        }
        source.append("public class Page { public static void main(String[] arguments) throws Exception {\n")
                .append(blocks.toString().replace("\"examples/", "\"../examples/"))
                .append("}}");
        Sources.compile(List.of(Files.writeString(folder.resolve("Page.java"), source)), folder);

        try (Jvm page = Jvm.main(folder, "Page")) {
            assertEquals(0, page.exitStatus(), page.output());
            List<String> promises = Pattern.compile("// prints (.*)")
                    .matcher(blocks)
                    .results()
                    .map(match -> match.group(1))
                    .toList();
            assertTrue(promises.size() >= 5);
            for (String promise : promises) {
                assertTrue(page.output().contains(promise), promise + " is not in\n" + page.output());
            }
        }
    }
}
