package dev.saddleback.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import dev.saddleback.Risk;
import dev.saddleback.internal.model.RiskTerms;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> MODULES =
            List.of("core", "formats", "protocol", "scenario-workers", "coordinator", "engine", "integers", "cli");
    private static final Set<String> BUILDERS = Set.of("dev.saddleback.ProblemBuilder", "dev.saddleback.Proximals");

    /** What each part of core may use. */
    private static final Map<String, Set<String>> CORE = Map.ofEntries(
            Map.entry("lanes", Set.of()),
            Map.entry("model", Set.of("lanes")),
            Map.entry("rewrites", Set.of("lanes", "model")),
            Map.entry("linear", Set.of("lanes", "model")),
            Map.entry("questions", Set.of("lanes", "model")),
            Map.entry("barrier", Set.of("lanes", "model", "rewrites", "questions")),
            // The workers' side.
            Map.entry("scenarios", Set.of("lanes", "model", "questions")),
            Map.entry("recourse", Set.of("lanes", "model", "rewrites", "questions", "barrier", "scenarios", "linear")),
            // The coordinator's side.
            Map.entry("job", Set.of("model", "questions")),
            Map.entry("risk", Set.of("lanes", "model", "questions", "job")),
            Map.entry("prox", Set.of("lanes", "model", "job")),
            Map.entry("first", Set.of("lanes", "model", "rewrites", "job", "prox")),
            Map.entry(
                    "methods",
                    Set.of(
                            "lanes",
                            "model",
                            "rewrites",
                            "questions",
                            "barrier",
                            "job",
                            "prox",
                            "first",
                            "risk",
                            "linear")),
            Map.entry(
                    "programs",
                    Set.of("lanes", "model", "rewrites", "questions", "job", "first", "risk", "methods", "linear")));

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
        List<String> contracts = List.of(
                "dev.saddleback",
                "dev.saddleback.internal.job",
                "dev.saddleback.internal.questions",
                "dev.saddleback.internal.model");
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
                    .that()
                    // It is the main class of a process of its own.
                    .doNotHaveSimpleName("HighsChild")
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

    /** A problem flows from the model to the programs, and the two sides meet only in the questions. */
    @Test
    void coreFlowsOneWay() {
        CORE.forEach((part, allowed) -> noClasses()
                .that()
                .resideInAPackage("dev.saddleback.internal." + part + "..")
                .should()
                .dependOnClassesThat(DescribedPredicate.describe(
                        "are not among " + allowed,
                        type -> !partOf(type).isEmpty()
                                && !partOf(type).equals(part)
                                && !allowed.contains(partOf(type))))
                .check(CLASSES.get("core")));
        CLASSES.get("core")
                .forEach(type -> assertTrue(partOf(type).isEmpty() || CORE.containsKey(partOf(type)), type.getName()));
    }

    /**
     * The classes through which users build a problem, and the factories of {@link Risk}, count apart from the interfaces
     * that everything implements.
     */
    @Test
    void noModuleHasACycleOfPackages() {
        SliceAssignment packages = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return BUILDERS.contains(type.getName().replaceAll("\\$.*", ""))
                        ? SliceIdentifier.ignore()
                        : SliceIdentifier.of(type.getPackageName());
            }

            @Override
            public String getDescription() {
                return "packages";
            }
        };
        CLASSES.values()
                .forEach(slices().assignedFrom(packages)
                        .should()
                        .beFreeOfCycles()
                        .ignoreDependency(Risk.class, RiskTerms.class)
                        .ignoreDependency(Risk.class, RiskTerms.Kind.class)::check);
        noClasses()
                .that()
                .resideInAPackage("..internal..")
                .should()
                .dependOnClassesThat(
                        DescribedPredicate.describe("build problems", type -> BUILDERS.contains(type.getName())))
                .check(CLASSES.get("core"));
    }

    @Test
    void aNameMeansOneThing() {
        Map<String, String> named = new HashMap<>();
        MODULES.stream()
                .map(CLASSES::get)
                .forEach(classes -> classes.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .forEach(type -> assertEquals(
                                type.getName(), named.computeIfAbsent(type.getSimpleName(), name -> type.getName()))));
    }

    @Test
    void theLibraryNamesNoFlagOfTheCommand() throws IOException {
        for (String module : MODULES.subList(0, MODULES.indexOf("cli"))) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    assertEquals(
                            List.of(),
                            Files.readAllLines(file).stream()
                                    .filter(line -> line.matches(".*\"(.*[ (])?--(?!enable-native-access)[a-z].*"))
                                    .toList(),
                            file.toString());
                }
            }
        }
    }

    @Test
    void eachPackageBelongsToOneModule() {
        Map<String, String> homes = new HashMap<>();
        CLASSES.forEach((module, classes) -> classes.forEach(type ->
                assertEquals(module, homes.computeIfAbsent(type.getPackageName(), name -> module), type.getName())));
    }

    /** Such as {@code methods}, for a class in or below that package of core. */
    private static String partOf(JavaClass type) {
        return type.getPackageName().startsWith("dev.saddleback.internal.")
                ? type.getPackageName().split("\\.", -1)[3]
                : "";
    }

    private static DescribedPredicate<JavaClass> areIn(String module) {
        return DescribedPredicate.describe(
                "are in " + module, type -> CLASSES.get(module).contain(type.getName()));
    }
}
