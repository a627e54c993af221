package org.opchar.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.opchar.core.analysis.Methods;

class ArchitectureTest {
    /** In order: each may use those before it. */
    private static final List<String> MODULES =
            List.of("core", "r", "scenarios", "runner", "reports", "engine", "api", "cli", "spark");

    /** From the modules' own folders, since Spark is not on the tests' class path. */
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importPaths(MODULES.stream()
                    .map(module -> Invocation.ROOT.resolve(module + "/target/classes"))
                    .toList());

    private static final Pattern COMMENT_OR_STRING = Pattern.compile(
            "//[^\\n]*|/\\*.*?\\*/|'\\\\?.'|(\"\"\".*?\"\"\"|\"(?:[^\"\\\\]++|\\\\.)*+\")", Pattern.DOTALL);

    /** A layer without classes fails this too. */
    @Test
    void dependenciesPointOneWay() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        for (String name : MODULES) {
            layers = layers.layer(name).definedBy("org.opchar." + name + "..");
        }
        layers = layers.whereLayer("core").mayNotAccessAnyLayer();
        for (int i = 1; i < MODULES.size(); i++) {
            layers = layers.whereLayer(MODULES.get(i))
                    .mayOnlyAccessLayers(MODULES.subList(0, i).toArray(String[]::new));
        }
        layers.check(PRODUCT);
    }

    @Test
    void noFlagIsSpelledOutsideTheCommandLine() throws IOException {
        Predicate<String> flag = Pattern.compile("(?<![\\w-])--[a-z]| --\"").asPredicate();
        assertThat(strings("cli")).anyMatch(flag);
        for (String module :
                MODULES.stream().filter(name -> !name.equals("cli")).toList()) {
            assertThat(strings(module).stream().filter(flag)).as(module).isEmpty();
        }
    }

    @Test
    void theReportsKnowNoMethodByItsId() throws IOException {
        Predicate<String> id = Pattern.compile(
                        "^\"(" + String.join("|", Methods.load().ids()) + ")\"$")
                .asPredicate();
        assertThat(strings("core")).anyMatch(id);
        assertThat(strings("reports").stream().filter(id)).isEmpty();
    }

    /** The string literals in a module's source, with their quotes. */
    private static List<String> strings(String module) throws IOException {
        List<String> strings = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Invocation.ROOT.resolve(module + "/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                COMMENT_OR_STRING
                        .matcher(Files.readString(file))
                        .results()
                        .map(match -> match.group(1))
                        .filter(Objects::nonNull)
                        .forEach(strings::add);
            }
        }
        return strings;
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.opchar.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void theCoreHasNoFilesAndNoThreads() {
        noClasses()
                .that()
                .resideInAPackage("org.opchar.core..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.(io|nio|net)\\.(?!Serializable).*|java\\.lang\\.Thread|java\\.util\\.concurrent\\.(ForkJoin|Executor|Completable).*")
                .check(PRODUCT);
    }

    @Test
    void theCommandLineDoesNoStatistics() {
        noClasses()
                .that()
                .resideInAPackage("org.opchar.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.commons.math3..", "org.opchar.core.numerics..", "org.opchar.core.models..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheServiceFileKnowsTheMethods() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.opchar.core.builtin..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.opchar.core.builtin..")
                .check(PRODUCT);
    }

    @Test
    void noFunctionDependsOnThePlatform() {
        noClasses()
                .should()
                .callMethodWhere(DescribedPredicate.<JavaMethodCall>describe(
                        "a transcendental function of Math",
                        call -> call.getTargetOwner().isEquivalentTo(Math.class)
                                && call.getName()
                                        .matches("exp|expm1|log|log1p|log10|pow|cbrt|a?(sin|cos|tan)h?|random")))
                .check(PRODUCT);
    }
}
