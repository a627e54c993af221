package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.opchar.core.numerics.Normal;

/** Against R's survival package and long runs of JAGS. The scripts are beside the values, in survival-peers. */
class SurvivalPeersTest {
    private static final Path FOLDER = Path.of("src/test/resources/survival-peers");

    /** The Monte Carlo standard errors allowed. Over about 80 values, a false alarm has a chance of 0.005. */
    private static final double ERRORS = 4;

    /** The values of each fit, by its data set, method, options and covariates. */
    private static Stream<Arguments> fits(String table) throws IOException {
        Map<List<String>, Map<String, Double>> fits = new LinkedHashMap<>();
        Invocation.rows(Files.readString(FOLDER.resolve(table)))
                .forEach(row -> fits.computeIfAbsent(row.toList().subList(0, 4), key -> new LinkedHashMap<>())
                        .put(row.get("quantity"), Invocation.number(row, "value")));
        return fits.entrySet().stream().map(fit -> Arguments.of(fit.getKey(), fit.getValue()));
    }

    static Stream<Arguments> survival() throws IOException {
        return fits("survival.csv");
    }

    static Stream<Arguments> jags() throws IOException {
        List<Arguments> fits = fits("jags.csv").toList();
        assertThat(fits).as("five models on three data sets").hasSize(15);
        return fits.stream();
    }

    private static Invocation analyse(List<String> fit) {
        Path simulated = Invocation.ROOT
                .resolve("core/src/test/resources/survival-borrowing")
                .resolve(fit.get(0));
        return Invocation.succeeding(
                "analyze",
                Files.exists(simulated) ? simulated : Invocation.realData(fit.get(0)),
                "--format csv --time time --methods " + fit.get(1),
                "--covariates " + fit.get(3).replace('|', ','),
                fit.get(2).replaceAll("([^;]+);?", " --option " + fit.get(1) + ".$1"));
    }

    @ParameterizedTest
    @MethodSource("survival")
    void coxFitsAndCurvesAreThoseOfR(List<String> fit, Map<String, Double> expected) throws IOException {
        Invocation ours = analyse(fit);
        for (String quantity : expected.keySet()) {
            System.out.printf(
                    Locale.ROOT,
                    "%s %s: a gap of %.1e%n",
                    fit,
                    quantity,
                    ours.value(fit.get(1), quantity) - expected.get(quantity));
            assertThat(ours.value(fit.get(1), quantity)).as(quantity).isCloseTo(expected.get(quantity), within(1e-7));
        }
    }

    @ParameterizedTest
    @MethodSource("jags")
    void posteriorsAreThoseOfJags(List<String> fit, Map<String, Double> sampled) throws IOException {
        Invocation ours = analyse(fit);
        double draws = sampled.get("effective_draws");
        double ofMean = sampled.get("se") / Math.sqrt(draws);
        double ofLimit = ofMean * Math.sqrt(0.025 * 0.975) / Normal.density(Normal.Z_95);
        double p = Math.max(1 / draws, ours.value(fit.get(1), "p_value"));
        Map<String, Double> errors = Map.of(
                "estimate",
                ofMean,
                "se",
                ofMean / Math.sqrt(2),
                "lower",
                ofLimit,
                "upper",
                ofLimit,
                "p_value",
                Math.sqrt(p * (1 - p) / draws));
        for (String quantity : errors.keySet()) {
            double gap = ours.value(fit.get(1), quantity) - sampled.get(quantity);
            System.out.printf(
                    Locale.ROOT,
                    "%s %s: a gap of %.4f, or %.1f MCSEs%n",
                    fit,
                    quantity,
                    gap,
                    gap / errors.get(quantity));
            assertThat(gap).as(quantity).isCloseTo(0, within(ERRORS * errors.get(quantity)));
        }
    }
}
