package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.scenarios.source.SourceFile;

/**
 * The studies permutation and testing-twice against independent values in R. Simulated rates get exact tests, which in each
 * study share a false-alarm probability of 0.1%. For ten times the replicates, add -Drates.scale=10.
 */
@Tag("slow")
class PublishedRatesTest {
    private static final int SCALE = Integer.getInteger("rates.scale", 1);
    private static final Path YI = Path.of("src/test/resources/published/yi.csv");

    @TempDir
    Path scratch;

    private final Map<String, Double> chances = new HashMap<>();

    @Test
    void theFormulasOfTestingTwiceAreRight() throws IOException {
        List<CSVRecord> cells = yi("theoretical");
        Map<String, String> tables = new HashMap<>();
        for (CSVRecord cell : cells) {
            int treated = Integer.parseInt(cell.get("n1"));
            String csv = tables.computeIfAbsent(
                    "power --format csv --bias 0.2 --w 0.25 --sizes " + treated + "," + treated / 2 + ","
                            + 3 * treated / 2 + " --effect " + cell.get("theta") + " --delta0 " + cell.get("delta0"),
                    command -> Invocation.succeeding(command).out());
            CSVRecord ours = Invocation.index(csv, "optimal").get(cell.get("w").equals("opt") ? "1" : "0");
            assertThat(Invocation.number(ours, cell.get("test").replace("naive", "naive_invalid")))
                    .as(cell.toList().toString())
                    .isCloseTo(Invocation.number(cell, "recomputed"), within(1e-6));
        }
        assertThat(cells).hasSize(240 + 64);
    }

    @Test
    void theSimulationsOfTestingTwiceAgree() throws IOException {
        Path folder = Invocation.run(scratch, "testing-twice", "--scenarios normal --replicates " + 2500 * SCALE);
        Map<String, CSVRecord> ours = Invocation.index(
                Files.readString(folder.resolve("results.csv")),
                "hypothesis",
                "n1",
                "theta",
                "delta0",
                "method",
                "measure");
        for (CSVRecord cell : yi("empirical")) {
            boolean none = cell.get("theta").equals("0");
            String key = String.join(
                    " ",
                    none ? "H0" : "H1",
                    cell.get("n1"),
                    none ? "0.2" : cell.get("theta"),
                    cell.get("delta0"),
                    cell.get("test") + (cell.get("w").equals("opt") ? "-opt" : ""),
                    "rejection_rate");
            compare(cell, ours.get(key), 400_000);
        }
        assertAllAgree(240 + 64);
    }

    @Test
    void theSimulationsOfThePermutationTestAgree() throws IOException {
        Map<String, Map<String, CSVRecord>> runs = new HashMap<>();
        for (CSVRecord cell :
                Invocation.rows(SourceFile.read("builtin:paper-ren.csv").text())) {
            boolean slow = cell.get("scenario").matches("synthetic-.*|covariates.*|binary2-negative");
            String flags = "--scenarios " + cell.get("scenario")
                    + cell.get("at").replaceAll("(\\S+)", " --set $1") + " --replicates " + (slow ? 300 : 2000) * SCALE;
            if (!runs.containsKey(flags)) {
                runs.put(flags, Invocation.results(Invocation.run(scratch, "permutation", flags)));
            }
            String key = String.join(
                    " ", cell.get("scenario"), cell.get("hypothesis"), cell.get("method"), "rejection_rate");
            compare(cell, runs.get(flags).get(key), Integer.parseInt(cell.get("replicates")));
        }
        assertAllAgree(545);
    }

    @Test
    void reproduceFlagsTheMisprintsAndLabelsTheRecomputations() throws IOException {
        Invocation yi = Invocation.succeeding(
                "reproduce yi --replicates 200 --no-report --format csv --out", scratch.resolve("yi"));
        assertThat(Invocation.rows(yi.out()).stream()
                        .filter(row -> row.get("verdict").equals("differs"))
                        .map(row -> row.get("note").substring(0, 10)))
                .containsOnly("A misprint", "The formul")
                .hasSize(6 + 4);
        Invocation ren = Invocation.succeeding(
                "reproduce ren --scenarios normal-far --replicates 200 --no-report --out", scratch.resolve("ren"));
        assertThat(ren.out()).contains("in brackets the recomputed value", "not the paper's printed ones");
        assertThat(Invocation.rows(Files.readString(scratch.resolve("ren/published.csv"))))
                .allMatch(row ->
                        row.get("printed").isEmpty() && !row.get("recomputed").isEmpty());
    }

    @Test
    void everyFigureOfThePermutationTestHasItsCurves() throws IOException {
        Invocation.succeeding(
                "reproduce ren --scenarios binary,binary-effects,covariates,synthetic-gbm-graded --methods test_b --replicates 5 --out",
                scratch);
        for (String name :
                List.of("bias", "negative-effects", "covariates", "glioblastoma-type1", "glioblastoma-power")) {
            String figure = Files.readString(scratch.resolve("figures/" + name + ".svg"));
            assertThat(figure)
                    .as("its legend lists the methods that have values")
                    .contains("test_b");
            assertThat(figure.contains("permutation-synthetic.csv"))
                    .as(name)
                    .isEqualTo(name.startsWith("glioblastoma"));
        }
    }

    private static List<CSVRecord> yi(String kind) throws IOException {
        return Invocation.rows(Files.readString(YI)).stream()
                .filter(row -> row.get("kind").equals(kind))
                .toList();
    }

    /** The smaller tail: binomial against an exact rate, which has 0 replicates, and else Fisher's. */
    private void compare(CSVRecord cell, CSVRecord ours, int replicates) {
        int trials = Integer.parseInt(ours.get("replicates"));
        int count = (int) Math.round(trials * Invocation.number(ours, "value"));
        double rate = Invocation.number(cell, "recomputed");
        double chance;
        if (replicates == 0) {
            chance = Math.min(
                    new BinomialDistribution(trials, rate).cumulativeProbability(count),
                    new BinomialDistribution(trials, 1 - rate).cumulativeProbability(trials - count));
        } else {
            var given = new HypergeometricDistribution(
                    trials + replicates, count + (int) Math.round(rate * replicates), trials);
            chance = Math.min(given.cumulativeProbability(count), given.upperCumulativeProbability(count));
        }
        assertThat(ours.get("failures")).as(cell.toList().toString()).isEqualTo("0");
        chances.put(cell.toList() + " against " + ours.get("value"), chance);
    }

    private void assertAllAgree(int rates) {
        double level = 0.001 / (2 * rates);
        System.out.printf(
                Locale.ROOT,
                "%d rates: the smallest tail probability is %.2g, and the limit %.2g%n",
                rates,
                Collections.min(chances.values()),
                level);
        assertThat(chances)
                .hasSize(rates)
                .allSatisfy((cell, chance) -> assertThat(chance).as(cell).isGreaterThan(level));
    }
}
