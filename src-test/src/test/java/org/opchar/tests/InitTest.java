package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.api.Starter;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.survival.KaplanMeier;
import org.opchar.core.numerics.Quantiles;
import org.opchar.core.random.RandomStream;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Study;

@Tag("slow")
class InitTest {
    private static final Path CONTROLS = Invocation.ROOT.resolve("examples/planning/synthetic-controls.csv");

    @TempDir
    Path scratch;

    private Path init(Object... arguments) throws IOException {
        Path study = Files.createTempDirectory(scratch, "init").resolve("study.yaml");
        Invocation.succeeding(Stream.concat(Stream.of("init", "--out", study), Stream.of(arguments))
                .toArray());
        return study;
    }

    /** The simulated controls of 200 trials without drift, and the external patients. */
    private static List<Cohort> controlsAndFile(Path study) {
        Plan plan = Plan.withoutMethods(
                Study.load(study.toString(), Methods.load()),
                StudyOverrides.NONE.withSettings(Map.of("drift", 0.0, "n", 900.0)));
        List<Dataset> drawn = IntStream.range(0, 200)
                .mapToObj(i -> plan.cells().get(0).draw(RandomStream.of(i)).data())
                .toList();
        return List.of(
                Cohort.join(
                        "",
                        drawn.stream()
                                .map(data -> data.trial().select(data.trial().patientsIn(false)))
                                .toList()),
                Cohort.join("", drawn.get(0).externals()));
    }

    private static KaplanMeier curve(Cohort patients, boolean ofEvents) {
        return new KaplanMeier(
                IntStream.range(0, patients.size())
                        .mapToDouble(patients::outcome)
                        .toArray(),
                IntStream.range(0, patients.size())
                        .mapToDouble(i -> patients.event(i) == ofEvents ? 1 : 0)
                        .toArray());
    }

    /** 60,000 controls give a standard error of at most 0.002. The file's curves have steps, which no smooth one follows. */
    private static void assertLikeTheFile(Path study, boolean times, double gap) {
        List<Cohort> both = controlsAndFile(study);
        if (!times) {
            assertThat(both.get(0).control().mean())
                    .isCloseTo(both.get(1).control().mean(), within(gap));
            return;
        }
        Quantiles followUp = new Quantiles(IntStream.range(0, both.get(1).size())
                .mapToDouble(both.get(1)::outcome)
                .toArray());
        for (boolean ofEvents : List.of(true, false)) {
            KaplanMeier simulated = curve(both.get(0), ofEvents);
            KaplanMeier real = curve(both.get(1), ofEvents);
            IntStream.range(1, 19)
                    .mapToDouble(k -> followUp.at(k / 20.0))
                    .forEach(time -> assertThat(simulated.beyond(time))
                            .as("at " + time)
                            .isCloseTo(real.beyond(time), within(ofEvents ? gap : 2 * gap)));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hiv-actg036-actg019.csv   | ''                                          | 0.008
            melanoma-e1690-e1684.csv  | ''                                          | 0.008
            breast-gbsg-rotterdam.csv | ''                                          | 0.008
            melanoma-e1690-e1684.csv  | --time time --covariates age,sex,nodes2plus | 0.02
            breast-gbsg-rotterdam.csv | --time time --covariates age,size,nodes,pgr | 0.02
            """)
    void withoutDriftTheSimulatedControlsAreLikeTheRealOnes(String file, String flags, double gap) throws IOException {
        assertLikeTheFile(init(Invocation.realData(file), flags), !flags.isEmpty(), gap);
    }

    /** The slopes are those of R's glm(outcome ~ severe + over_65, binomial). */
    @Test
    void aBinaryFileGetsItsLogisticModelAndItsRate() throws IOException {
        Path study = init(CONTROLS);

        assertThat(study).content().contains("- 0.647*severe", "- 0.236*over_65", "optimize:");
        assertLikeTheFile(study, false, 0.008);
    }

    /** Each is drawn from a known model with 4,000 patients, so that the fitted slopes lie within 0.15 of the true ones. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            'outcome: "normal(3 + risk, 1)"'                                       | false | 0.025
            'outcome: "weibull(1.5, 10*exp(-risk/1.5))", censoring: "uniform(5, 30)"' | true  | 0.02
            """)
    void otherOutcomesGetTheirSlopesAndTheirCurves(String outcome, boolean times, double gap) throws IOException {
        Path source = Files.writeString(scratch.resolve("source.yaml"), """
                scenarios:
                  s: {covariates: {x: "normal(0, 1)", site: "categorical(north = 0.6, south = 0.4)", risk: "0.5*x - 0.8*(site == 'south')"},
                      hidden: [risk], trial: {size: 8000}, %s}
                """.formatted(outcome));
        Path study = init(Files.writeString(
                scratch.resolve("patients.csv"),
                Invocation.succeeding("generate", source).out()));

        Matcher slopes = Pattern.compile("\\+ ([\\d.]+)\\*\\(x [^\\n]*\\s+- ([\\d.]+)\\*\\(site == 'south'\\)")
                .matcher(Files.readString(study));
        assertThat(slopes.find()).isTrue();
        assertThat(Double.parseDouble(slopes.group(1))).isCloseTo(0.5, within(0.15));
        assertThat(Double.parseDouble(slopes.group(2))).isCloseTo(0.8, within(0.15));
        assertLikeTheFile(study, times, gap);
        assertThat(Invocation.succeeding("validate", study).err()).doesNotContain("warning");
    }

    @Test
    void awkwardNamesLabelsAndColumnsStillGiveAStudyThatRuns() throws IOException {
        List<String> labels = List.of("it's #1: a", "20\u201350 {x}", "\"\"q\"\"");
        String rows = IntStream.range(0, 120)
                .mapToObj(i -> (i * 7 % 5 < 2 ? "yes" : "no") + "," + (30 + i * 13 % 41) + ",\"" + labels.get(i % 3)
                        + "\",1," + i % 4 + "," + (i % 2 == 0 ? "" : "" + i % 7) + "," + 2 * (30 + i * 13 % 41) + "\n")
                .collect(Collectors.joining());
        Path file = Files.writeString(
                scratch.resolve("a #b: c.csv"), "Response,Age (years),site,same,n,sparse,twice\n" + rows);

        Path study = init(
                file,
                "--outcome Response=yes --direction less --covariates",
                Path.of("Age (years),site,same,n,sparse,twice"));

        assertThat(study)
                .content()
                .contains(
                        "same is left out",
                        "n is left out",
                        "sparse is left out",
                        "no slope of its own: (twice",
                        "effect: -");
        assertLikeTheFile(study, false, 0.008);
        assertThat(Invocation.succeeding("validate", study).err()).doesNotContain("warning");
    }

    @Test
    void aFileWithoutAModelOrAStudyThatExistsIsRefused() throws IOException {
        Path alike = Files.writeString(scratch.resolve("alike.csv"), "arm,outcome\n" + "0,1\n".repeat(20));
        Path mine = Files.writeString(scratch.resolve("mine.yaml"), "mine");

        assertThat(Invocation.of("init", alike).err()).contains("alike.csv: all its controls have the same outcome");
        assertThat(Invocation.of("init --time t").code()).isEqualTo(2);
        assertThatThrownBy(() -> Starter.of(CONTROLS).writeTo(mine)).hasMessageContaining("exists already");
        assertThat(mine).hasContent("mine");
    }

    @Test
    void validateShowsWhatTheFormulasImplyAndWarnsOfAReversedCodingOrOtherUnits() throws IOException {
        Path study = init();
        Invocation fine = Invocation.succeeding("validate", study);
        Files.writeString(study, Files.readString(study).replace("responders: 35", "responders: 109"));
        Path months = Files.writeString(
                scratch.resolve("months.csv"),
                "arm,time,event\n"
                        + IntStream.rangeClosed(1, 60)
                                .mapToObj(i -> "0," + i + ",1\n")
                                .collect(Collectors.joining()));
        String timed =
                "scenarios: {s: {outcome: exponential(%s), censoring: 1000, trial: {size: 100}, external: [{data: "
                        + months.getFileName() + "}]}}";
        Invocation years = Invocation.succeeding(
                "validate", Files.writeString(scratch.resolve("years.yaml"), timed.formatted("log(2)/2.5")));

        assertThat(fine.err()).isEmpty();
        assertThat(fine.out())
                .containsPattern("experimental arm +100 +0.3 +0.5\n")
                .containsPattern("external-2 +80 +0.3125");
        assertThat(Invocation.succeeding("validate", study).err())
                .contains("external-1 lies far", "0.908")
                .doesNotContain("external-2");
        assertThat(years.out()).containsPattern("control arm +50 +2\\.[45]\\d* \\(0\\.0");
        assertThat(years.err()).contains("its median time is 30", "check the units");
        assertThat(Invocation.succeeding(
                                "validate",
                                Files.writeString(scratch.resolve("months.yaml"), timed.formatted("log(2)/25")))
                        .err())
                .doesNotContain("lies far");
    }

    @Test
    void inspectGivesSpreadsEventsAndMedians() throws IOException {
        Path file =
                Files.writeString(scratch.resolve("times.csv"), "arm,time,event\n0,1,1\n0,2,0\n0,4,1\n0,7,1\n0,11,0\n");

        Map<String, CSVRecord> rows = Invocation.index(
                Invocation.succeeding("inspect", file, "--format csv").out(), "column", "statistic");

        assertThat(Invocation.number(rows.get("time sd"), "value")).isCloseTo(Math.sqrt(16.5), within(1e-9));
        assertThat(Stream.of(
                                "time q1",
                                "time median",
                                "time max",
                                " events:trial:control",
                                " median_time:trial:control")
                        .map(key -> rows.get(key).get("value")))
                .containsExactly("2", "4", "11", "3", "7");
    }
}
