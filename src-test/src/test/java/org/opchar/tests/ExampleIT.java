package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example project, built as a user would, against artifacts installed in a Maven repository of this test's own. */
class ExampleIT {
    @TempDir
    Path scratch;

    @Test
    void itBuildsPassesItsTestsAndServesAsAPlugin() throws IOException, InterruptedException {
        String maven = "mvn -B -q -Dmaven.repo.local='" + repositoryWithoutOpchar() + "' ";
        copy(
                Invocation.ROOT,
                "checkout",
                "([a-z-]+/)?pom\\.xml|(?!src-test/)[a-z]+/target/classes/.*|reports/src/main/jte/.*");
        Path example = copy(Jars.EXAMPLE, "example", "pom\\.xml|study\\.yaml|src/.*");

        Shell.succeeding(
                scratch.resolve("checkout"),
                maven + "-Dquick -Dmaven.main.skip -Dmaven.test.skip -Dmaven.antrun.skip -pl api -am install");
        Shell.succeeding(example, maven + "package");

        assertThat(example.resolve("target/surefire-reports/org.example.trial.ErrorRatesTest.txt"))
                .content()
                .contains("Tests run: 3, Failures: 0");
        assertThat(Invocation.succeeding(
                                "check",
                                example.resolve("study.yaml"),
                                "--plugin",
                                example.resolve("target/own-method.jar"),
                                "--no-report --out",
                                scratch.resolve("run"))
                        .out())
                .contains("discounted", "Verdict: pass");
    }

    /** Links to all else in the usual one, so that little is downloaded, and nothing of ours is left there. */
    private Path repositoryWithoutOpchar() throws IOException {
        Path usual = Path.of(System.getProperty("localRepository"));
        Path own = scratch.resolve("repository");
        for (String folder : List.of("", "org")) {
            Files.createDirectories(own.resolve(folder));
            try (Stream<Path> entries = Files.list(usual.resolve(folder))) {
                for (Path entry : entries.filter(each -> !each.endsWith("org") && !each.endsWith("opchar"))
                        .toList()) {
                    Files.createSymbolicLink(own.resolve(usual.relativize(entry)), entry);
                }
            }
        }
        return own;
    }

    private Path copy(Path from, String name, String pattern) throws IOException {
        return Sources.copy(from, scratch.resolve(name), pattern);
    }
}
