package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class LargeSamplerTest {
    /** The patients come from three clusters, and the chain starts with seven. */
    @Test
    void aShortBurnInLeavesTheTrueClustersAndNoSpareOne(@TempDir Path scratch) throws IOException {
        Path patients = Files.writeString(
                scratch.resolve("patients.csv"),
                Invocation.succeeding("generate common-atoms --scenario cam --set n1=500")
                        .out());

        Invocation analysis = Invocation.succeeding(
                "analyze",
                patients,
                "--methods ca-ppmx --format csv",
                " --option ID.standardize=false --option ID.iterations=400 --option ID.burnin=200 --option ID.chains=3"
                        .replace("ID", "ca-ppmx"));

        assertThat(analysis.value("ca-ppmx", "clusters_mean")).isBetween(3.0, 3.5);
    }
}
