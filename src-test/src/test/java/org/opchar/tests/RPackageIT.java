package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The R package as users get it, in the zip and outside the checkout; and the linter on all R code. */
class RPackageIT {
    @TempDir
    Path scratch;

    /** The check runs the package's own tests, its examples and its vignette. */
    @Test
    void itPassesItsCheckWithTheProgramFromTheZip() throws IOException, InterruptedException {
        RFiles.assumeR("testthat", "knitr");
        Path home = Zip.unpack(scratch);
        // Without repositories, the check does not look for the network.
        Path profile = Files.writeString(scratch.resolve("profile.R"), "options(repos = character())\n");
        Invocation check = Shell.succeeding(
                scratch,
                "export R_PROFILE_USER='" + profile + "' OPCHAR='" + home.resolve("bin/opchar")
                        + "' OPCHAR_JAVA_OPTS=-XX:TieredStopAtLevel=1" + " && R CMD build '" + home.resolve("r/opchar")
                        + "' && R CMD check --no-manual opchar_*.tar.gz");

        assertThat(check.out()).contains("Status: OK");
        assertThat(scratch.resolve("opchar.Rcheck/tests/testthat.Rout"))
                .content()
                .contains("FAIL 0", "SKIP 0");
    }

    @Test
    void allRCodeIsFreeOfLints() throws IOException, InterruptedException {
        RFiles.assumeR("lintr");
        Shell.succeeding(scratch, "cd '" + Invocation.ROOT + "' && Rscript src-test/src/test/resources/r/lint.R");
    }
}
