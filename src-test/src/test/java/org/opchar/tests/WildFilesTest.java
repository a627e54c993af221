package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Files as people publish them. The expected values are R's. */
@Tag("slow")
class WildFilesTest {
    private static double value(Invocation run, String key) throws IOException {
        return Invocation.number(
                Invocation.index(run.out(), "method", "quantity").get(key), "value");
    }

    @Test
    void everyKnownFactHolds() throws IOException {
        Map<String, Map<String, CSVRecord>> inspected = new HashMap<>();
        for (CSVRecord fact : Invocation.rows(Files.readString(Invocation.realData("wild/expected.csv")))) {
            String file = fact.get("file");
            if (!inspected.containsKey(file)) {
                Invocation run = Invocation.succeeding("inspect", Invocation.realData("wild/" + file), "--format csv");
                inspected.put(file, Invocation.index(run.out(), "column", "statistic"));
            }
            ToDoubleFunction<String> found =
                    key -> Invocation.number(inspected.get(file).get(key), "value");

            assertThat(found.applyAsDouble(" rows")).as(file).isEqualTo(Invocation.number(fact, "rows"));
            assertThat(found.applyAsDouble(" columns")).as(file).isEqualTo(Invocation.number(fact, "columns"));
            // The facts have ten significant digits.
            assertThat(found.applyAsDouble(fact.get("column") + " " + fact.get("statistic")))
                    .as(fact.toList().toString())
                    .isCloseTo(Invocation.number(fact, "value"), within(5e-10 * Invocation.number(fact, "value")));
        }
        assertThat(inspected).hasSize(8);
    }

    /** {@code coxph(Surv(AVAL, CNSR == 0) ~ arm + AGE + SEX)}, {@code survdiff}, and a table of the events by day 30. */
    @Test
    void theHighDoseAgainstPlacebo() throws IOException {
        Function<String, Invocation> analyze = flags -> Invocation.succeeding(
                "analyze",
                Invocation.realData("wild/adtte.xpt"),
                "--arm",
                CharBuffer.wrap("TRTP=Xanomeline High Dose"),
                "--control Placebo --time AVAL --event CNSR=0 --covariates AGE,SEX --format csv",
                flags);
        Invocation times = analyze.apply("--methods cox,log-rank");

        assertThat(value(times, "cox hazard_ratio")).isCloseTo(4.97404247572, within(1e-7));
        assertThat(value(times, "cox se")).isCloseTo(0.239910492464, within(1e-8));
        assertThat(value(times, "log-rank statistic")).isCloseTo(-Math.sqrt(52.327004134), within(1e-8));
        assertThat(value(analyze.apply("--landmark 30 --methods zprop"), "zprop estimate"))
                .isCloseTo(36.0 / 72 - 69.0 / 82, within(1e-11));
    }

    /** {@code prop.test(correct = FALSE)}, and the standardised risk difference of {@code glm(aval ~ trtp + bl_cov + bl_cov_c, binomial)}. */
    @Test
    void aTrialAsRWritesIt() throws IOException {
        Invocation run = Invocation.succeeding(
                "analyze",
                Invocation.realData("wild/trial01.csv"),
                "--arm trtp=1 --outcome aval --covariates bl_cov,bl_cov_c --methods zprop,glm --format csv");

        assertThat(value(run, "zprop estimate")).isCloseTo(-0.0708113567501, within(1e-11));
        assertThat(value(run, "zprop statistic")).isCloseTo(-Math.sqrt(1.35062662189), within(1e-9));
        assertThat(value(run, "glm estimate")).isCloseTo(-0.0609371382085, within(1e-8));
        assertThat(value(run, "glm statistic")).isCloseTo(-0.99895422251, within(1e-7));
    }
}
