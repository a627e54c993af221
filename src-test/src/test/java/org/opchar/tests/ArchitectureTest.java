package org.opchar.tests;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("Benchmark") && !location.contains("/opchar/benchmarks/"))
            .importPackages("org.opchar");

    @Test
    void dependenciesPointOneWay() {
        var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
        List<String> names = List.of("core", "scenarios", "runner", "reports", "api", "cli");
        for (String name : names) {
            layers = layers.layer(name).definedBy("org.opchar." + name + "..");
        }
        layers = layers.whereLayer("core").mayNotAccessAnyLayer();
        for (int i = 1; i < names.size(); i++) {
            layers = layers.whereLayer(names.get(i))
                    .mayOnlyAccessLayers(names.subList(0, i).toArray(String[]::new));
        }
        layers.check(PRODUCT);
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
                        "java\\.(io|nio|net)\\..*|java\\.lang\\.Thread|java\\.util\\.concurrent\\.(ForkJoin|Executor|Completable).*")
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
                        "org.apache.commons.math3..", "org.opchar.core.numerics..", "org.opchar.core.regression..")
                .check(PRODUCT);
    }

    @Test
    void onlyTheServiceFileKnowsTheMethods() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.opchar.core.compared")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.opchar.core.compared")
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
