package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.runner.search.Size;

/** A worst case ranges over what may be true: not over an analyst's choices, nor over cells that belie their hypothesis. */
@Tag("slow")
class WorstCasesTest {
    private static final Path SWEPT_OPTION = Invocation.syntheticCase("swept-option.yaml");
    private static final String SWEPT_EFFECT = """
            alpha: 0.05
            replicates: 2000
            parameters: {n: 100, lift: 0.3, leak: 0}
            hypotheses: {H0: {lift: leak}, H1: {}}
            scenarios:
              plain:
                outcome: bernoulli(0.4 + lift*arm)
                trial: {size: n}
            methods: [zprop]
            """;
    private static final String SURVIVAL = """
            replicates: 200
            parameters: {hr: 0.7}
            hypotheses: {H0: {hr: 1}, H1: {}}
            scenarios:
              times:
                covariates: {x: "normal(0, 1)"}
                outcome: exponential(0.1*if(arm, hr, 1))
                censoring: 40
                trial: {size: 100}
                truth: log(hr)
            """;

    @TempDir
    Path scratch;

    private Path study(String text) throws IOException {
        return Files.writeString(Files.createTempFile(scratch, "study", ".yaml"), text);
    }

    private List<CSVRecord> rows(String command, Path study, String flags) throws IOException {
        return Invocation.rows(Invocation.succeeding(
                        command, study, flags, "--format csv --out", Files.createTempDirectory(scratch, command))
                .out());
    }

    @Test
    void sizeRulesOutOnlyTheOptionThatFails() throws IOException {
        assertThat(rows("size", SWEPT_OPTION, "--vary n --max-type1 0.08"))
                .extracting(row -> row.get("a") + " " + row.get("status"))
                .containsExactly("0 reached", "0 reached", "1 ruled_out", "1 ruled_out");
    }

    @Test
    void eachOptionIsCalibratedAsIfItStoodAlone() throws IOException {
        List<CSVRecord> both = rows("calibrate", SWEPT_OPTION, "");

        assertThat(both).extracting(row -> row.get("a")).containsExactly("0", "1");
        assertThat(Invocation.number(both.get(0), "threshold")).isBetween(0.035, 0.065);
        for (CSVRecord row : both) {
            assertThat(row.toMap())
                    .containsAllEntriesOf(rows("calibrate", SWEPT_OPTION, "--set a=" + row.get("a"))
                            .get(0)
                            .toMap());
        }
    }

    @Test
    void aParameterThatAlsoChangesTheDataIsATruth() throws IOException {
        Path study = study(Files.readString(SWEPT_OPTION).replace("rate + lift", "rate + 0.01*a + lift"));

        assertThat(rows("calibrate", study, "")).hasSize(1);
    }

    @Test
    void theFindingsNameEachOptionAsAMethod() throws IOException {
        assertThat(Invocation.report(scratch, SWEPT_OPTION, "").resolve("report.html"))
                .content()
                .contains(
                        "power-prior (a = 0) held alpha in all 2 settings",
                        "Above alpha by more than chance explains: power-prior (a = 1) reached");
    }

    @Test
    void anEffectUnderH0IsNoTypeOneError() throws IOException {
        Path leaking = study(SWEPT_EFFECT + "sweep: {leak: [0, 0.3]}");
        Path folder = scratch.resolve("run");
        Invocation run = Invocation.succeeding("run", leaking, "--out", folder);

        assertThat(run.err()).contains("warning: scenario plain, H0, leak = 0.3", "are not type I errors");
        assertThat(run.out())
                .contains("Not type I errors, as H0 has a true effect: plain, leak = 0.3")
                .doesNotContainPattern("\\d\\*");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("zprop held alpha", "leave out 1 setting in which H0 has a true effect");
        assertThat(Invocation.rows(Files.readString(folder.resolve("summary.csv"))))
                .extracting(row -> row.get("leak") + ":" + row.get("type1_above_alpha"))
                .containsOnly("0:0", "0.3:");
        assertThat(rows("calibrate", leaking, "").get(0).get("threshold"))
                .isEqualTo(rows("calibrate", leaking, "--set leak=0").get(0).get("threshold"));
        assertThat(rows("size", leaking, "--vary n --max-type1 0.1"))
                .allMatch(row -> row.get("status").equals("reached"));
    }

    @Test
    void aNullThatAMethodMovesOrAMarginNearlyMeetsStaysANull() throws IOException {
        for (String text : List.of(
                SWEPT_EFFECT.replace("leak: 0", "leak: 0.1").replace("zprop", "{id: t1, theta0: 0.1}"),
                SWEPT_EFFECT.replace("leak: 0", "leak: -0.0995") + "margin: 0.1")) {
            assertThat(Invocation.succeeding("validate", study(text)).err()).doesNotContain("not type I errors");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void rejectionsUnderHarmAreNoPower(int sides) throws IOException {
        Path mixed = study(SWEPT_EFFECT + "sweep: {lift: [-0.3, 0.1]}\nsides: " + sides);
        Path folder = scratch.resolve("mixed");
        Path harmful = scratch.resolve("harmful");

        assertThat(Invocation.succeeding("run", mixed, "--out", folder).err()).contains("lift = -0.3", "are not power");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("leave out 1 setting in which H1 has no true benefit")
                .containsPattern("The power of zprop.* is 0\\.[12]");
        assertThat(Invocation.succeeding("run", mixed, "--set lift=-0.3 --out", harmful)
                        .err())
                .containsPattern("warning: .* are not power");
        assertThat(harmful.resolve("report.html"))
                .content()
                .contains("says nothing about power")
                .doesNotContain("Its power", "The power of");
    }

    @Test
    void aLogHazardRatioAsTheTruthIsSaidToBeUnusedAndIsStillABenefit() throws IOException {
        Path study = study(SURVIVAL + "methods: [cox, log-rank]");

        assertThat(Invocation.succeeding("validate", study).err())
                .contains(
                        "warning: scenario times: truth is a difference in mean log time",
                        "no method here estimates that")
                .doesNotContain("no benefit");
        assertThat(Invocation.report(scratch, study, "").resolve("report.html"))
                .content()
                .contains("no method here estimates that", "Its power was");
        assertThat(rows("calibrate", study, "")).allMatch(row -> Invocation.number(row, "power") > 0.2);
    }

    /** An exponential time's mean log rises by -log(0.7) = 0.357. */
    @Test
    void whereAMethodUsesItTheWrongSignIsPointedOut() throws IOException {
        assertThat(Invocation.succeeding("validate", study(SURVIVAL + "methods: [ca-ppmx]"))
                        .err())
                .contains("It is -0.357", "formula gives 0.357")
                .doesNotContain("no benefit");
        assertThat(Invocation.succeeding(
                                "validate", study(SURVIVAL.replace("log(hr)", "-log(hr)") + "methods: [ca-ppmx]"))
                        .err())
                .doesNotContain("warning");
    }

    /** Cox rows carry no truth, so the manifest has to say so. */
    @Test
    void harmIsRecognisedWithoutATruthInTheRows() throws IOException {
        Path study = study(SURVIVAL.replace("    truth: log(hr)\n", "") + "methods: [cox]\nsweep: {hr: [0.7, 1.5]}");

        assertThat(Invocation.report(scratch, study, "").resolve("report.html"))
                .content()
                .contains("leave out 1 setting in which H1 has no true benefit");
    }

    @Test
    void aMethodsNullDoesNotDependOnTheOthers() throws IOException {
        String alone = SWEPT_EFFECT.replace("zprop", "t1") + "sweep: {leak: [0, 0.2]}\n";
        Path both = study(alone.replace("[t1]", "[t1, {id: t1, label: shifted, theta0: 0.2}]"));

        assertThat(rows("calibrate", both, "").get(0).toMap())
                .isEqualTo(rows("calibrate", study(alone), "").get(0).toMap());
        assertThat(rows("size", both, "--vary n --max-type1 0.1 --replicates 300"))
                .allMatch(row -> row.get("status").equals("reached"));
        assertThat(Invocation.report(scratch, both, "").resolve("report.html"))
                .content()
                .contains("beyond the null of t1")
                .doesNotContainPattern("t1 reached 0\\.[1-9]");
    }

    @Test
    void sizeCallsNeitherAnEffectAnErrorNorHarmPower() throws IOException {
        Path folder = scratch.resolve("size");
        Path study = study(SWEPT_EFFECT + "sides: 2\nsweep: {leak: [0, 0.3], lift: [-0.35, 0.2]}");

        assertThat(Invocation.succeeding("size", study, "--vary n --replicates 300 --out", folder)
                        .out())
                .contains(Size.FALSE_NULL, Size.NO_BENEFIT)
                .doesNotContainPattern("0\\.[2-9]\\d*\\*");
        assertThat(folder.resolve("report.html"))
                .content()
                .containsPattern("It needs n = \\d{3}\\. Its type I error there reached 0\\.0");
    }

    @Test
    void theCalibratedLinesOfASweptOptionCanBePasted() throws IOException {
        String lines = Invocation.succeeding(
                        "calibrate", SWEPT_OPTION, "--no-report --out", scratch.resolve("calibrate"))
                .out()
                .replaceFirst("(?s).*as alpha:", "");
        Path pasted = study(Files.readString(SWEPT_OPTION).replaceFirst("methods:.*", "methods:" + lines));

        assertThat(lines).contains("a0: 0,", "a0: 1,");
        assertThat(Invocation.succeeding("validate", pasted).out()).contains("2 methods");
    }

    @Test
    void aFolderThatDoesNotSayWhatItsSweepSetsIsWarnedOf() throws IOException {
        Path folder = Invocation.run(scratch, SWEPT_OPTION, "--replicates 10");
        assertThat(Invocation.succeeding("report", folder).err()).doesNotContain("warning");
        JsonObject manifest = JsonParser.parseString(Files.readString(folder.resolve("manifest.json")))
                .getAsJsonObject();
        List.of("option_parameters", "misnamed_cells").forEach(manifest::remove);
        Files.writeString(folder.resolve("manifest.json"), manifest.toString());

        assertThat(Invocation.succeeding("report", folder).err()).contains("its worst cases range over a,");
    }
}
