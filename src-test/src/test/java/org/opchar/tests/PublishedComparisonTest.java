package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The built-in comparison against an independent simulation in R of 100,000 replicates. Each of the 576 values may
 * differ by 4.5 combined Monte Carlo errors, so a correct program fails for under 0.4% of seeds. For the full size, add
 * -Dcomparison.replicates=100000.
 */
@Tag("slow")
class PublishedComparisonTest {
    @Test
    void agreesInEveryRejectionRateBiasAndRmse(@TempDir Path scratch) throws IOException {
        // The gate makes the same run, so this also holds the study to its own checks.
        Invocation.succeeding(
                "check comparison --no-report --replicates",
                Integer.getInteger("comparison.replicates", 10_000),
                "--out",
                scratch);
        Map<String, CSVRecord> ours = Invocation.results(scratch);
        Map<String, Double> gaps = new HashMap<>();
        for (CSVRecord row :
                Invocation.rows(Files.readString(Path.of("src/test/resources/published/kotecha-baseline.csv")))) {
            String measure = row.get("measure").replaceFirst("type1_error|power", "rejection_rate");
            if (List.of("rejection_rate", "bias", "rmse").contains(measure)) {
                String key = String.join(
                        " ",
                        "s" + row.get("scenario"),
                        row.get("hypothesis").equals("null") ? "H0" : "H1",
                        row.get("method"),
                        measure);
                CSVRecord own = ours.get(key);
                gaps.put(
                        key,
                        (Invocation.number(own, "value") - Invocation.number(row, "value"))
                                / Math.hypot(Invocation.number(own, "mcse"), Invocation.number(row, "mcse")));
            }
        }
        System.out.printf(
                Locale.ROOT,
                "Gaps in combined Monte Carlo errors: largest %.2f, root mean square %.2f%n",
                gaps.values().stream().mapToDouble(Math::abs).max().orElseThrow(),
                Math.sqrt(gaps.values().stream()
                        .mapToDouble(gap -> gap * gap)
                        .average()
                        .orElseThrow()));
        assertThat(gaps)
                .hasSize(12 * 2 * 8 * 3)
                .allSatisfy((key, gap) -> assertThat(gap).as(key).isBetween(-4.5, 4.5));
    }
}
