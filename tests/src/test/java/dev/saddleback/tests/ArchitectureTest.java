package dev.saddleback.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> MODULES =
            List.of("core", "formats", "protocol", "scenario-workers", "coordinator", "engine", "cli");
    private static final Map<String, JavaClasses> CLASSES = new HashMap<>();

    @BeforeAll
    static void read() {
        for (String module : MODULES) {
            CLASSES.put(module, new ClassFileImporter().importPath(Path.of("..", module, "target", "classes")));
        }
    }

    @Test
    void eachModuleDependsOnlyOnThoseBeforeIt() {
        for (int k = 0; k < MODULES.size(); k++) {
            for (String later : MODULES.subList(k + 1, MODULES.size())) {
                noClasses().should().dependOnClassesThat(areIn(later)).check(CLASSES.get(MODULES.get(k)));
            }
        }
    }

    @Test
    void theMathematicsAndTheFormatsKnowNoActors() {
        for (String module : List.of("core", "formats")) {
            noClasses()
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage("org.apache.pekko..", "scala..")
                    .check(CLASSES.get(module));
        }
    }

    @Test
    void theActorsKnowNoMathematics() {
        List<String> contracts =
                List.of("dev.saddleback", "dev.saddleback.internal.rounds", "dev.saddleback.internal.model");
        for (String module : List.of("protocol", "scenario-workers", "coordinator")) {
            noClasses()
                    .should()
                    .dependOnClassesThat(areIn("core")
                            .and(DescribedPredicate.describe(
                                    "are no contract", type -> !contracts.contains(type.getPackageName()))))
                    .check(CLASSES.get(module));
        }
    }

    @Test
    void theLibraryNeitherEndsTheJvmNorUsesJavaSerialisation() {
        for (String module : MODULES.subList(0, MODULES.indexOf("cli"))) {
            noClasses()
                    .should()
                    .callMethod(System.class, "exit", int.class)
                    .orShould()
                    .callMethod(Runtime.class, "exit", int.class)
                    .orShould()
                    .callMethod(Runtime.class, "halt", int.class)
                    .orShould()
                    .dependOnClassesThat()
                    .belongToAnyOf(ObjectInputStream.class, ObjectOutputStream.class)
                    .check(CLASSES.get(module));
        }
    }

    @Test
    void eachPackageBelongsToOneModule() {
        Map<String, String> homes = new HashMap<>();
        CLASSES.forEach((module, classes) -> classes.forEach(type ->
                assertEquals(module, homes.computeIfAbsent(type.getPackageName(), name -> module), type.getName())));
    }

    private static DescribedPredicate<JavaClass> areIn(String module) {
        return DescribedPredicate.describe(
                "are in " + module, type -> CLASSES.get(module).contain(type.getName()));
    }
}
