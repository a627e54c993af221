package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.opchar.core.analysis.Methods;
import org.opchar.core.analysis.NamedOptions;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.measures.Measure;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.script.Declaration;
import org.opchar.core.script.Reply;
import org.opchar.core.script.Script;
import org.opchar.core.script.ScriptMethod;
import org.opchar.engine.Call;
import org.opchar.engine.Client;
import org.opchar.engine.RunSettings;
import org.opchar.engine.RunStudy;
import org.opchar.engine.StudyInput;
import org.opchar.reports.catalogue.Catalogue;
import org.opchar.reports.catalogue.MethodIndex;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.source.SourceFile;

/** Methods describe themselves, and the list and the manual's index follow from that. */
class MethodIndexTest {
    @Test
    void theManualsPageIsCurrent() throws IOException {
        Golden.assertIsIn(Invocation.ROOT.resolve("docs/methods/all.md"), MethodIndex.markdown(Methods.load()));
    }

    @Test
    void everyBuiltInMethodHasAFamilyANameOfItsOwnAndAdvice() {
        List<MethodProfile> profiles =
                Methods.load().all().stream().map(Method::profile).toList();

        assertThat(profiles)
                .noneMatch(profile -> profile.family() == MethodProfile.Family.OWN
                        || !profile.advice().endsWith("."));
        assertThat(profiles).extracting(MethodProfile::name).doesNotHaveDuplicates();
    }

    @Test
    void theListIsShortAndKeepsTheComparatorsApart() {
        String list = Invocation.succeeding("list").out();

        assertThat(list.lines().count()).isLessThan(Methods.load().ids().size() + 35L);
        assertThat(Methods.load().ids()).allMatch(id -> list.contains("\n  " + id + " "));
        assertThat(list.substring(list.indexOf("The papers' comparators")))
                .contains("test_b", "naive")
                .doesNotContain("robust-map", "edpt");
        assertThat(Invocation.succeeding("list --outcome time").out())
                .contains("cox", "ca-ppmx")
                .doesNotContain("zprop", "comparison");
        assertThat(Invocation.of("list --outcome count").err()).contains("--outcome", "binary, continuous, time");
        assertThat(Invocation.of("list robust-mop").err()).contains("did you mean 'robust-map'");
    }

    /** Its estimate is the trial's difference of means plus the option, so its bias is that option. */
    @Test
    void aMethodThatIsNoClassIsListedSweptAndRun() throws IOException, InterruptedException {
        Method<?> shifted = new ScriptMethod(
                new Declaration(
                        new Script("none", ""),
                        "shifted",
                        "a difference of means with a known bias",
                        Set.of(OutcomeKind.CONTINUOUS),
                        false,
                        List.of(),
                        new NamedOptions(List.of(new NamedOptions.Named("shift", Double.class, 0.0))),
                        Set.of(),
                        ""),
                (data, options, question, seed) -> Reply.of(Map.of(
                        "estimate",
                        data.trial().experimental().mean()
                                - data.trial().control().mean()
                                + options.number("shift"),
                        "patients",
                        (double) data.trial().size())),
                Optional.empty());
        byte[] study = """
                replicates: 20
                parameters: {s: 0}
                sweep: {s: [0, 2]}
                scenarios: {plain: {outcome: "normal(arm, 1e-9)", trial: {size: 10}}}
                methods: [{id: shifted, shift: s}]
                """.getBytes(StandardCharsets.UTF_8);
        Results results = new RunStudy(
                        new StudyInput(
                                () -> SourceFile.of("study.yaml", study),
                                Methods.load().and(List.of(shifted)),
                                StudyOverrides.NONE),
                        new RunSettings(1, OptionalDouble.empty(), Optional.empty(), Optional.empty()))
                .run(new Client() {
                    @Override
                    public void note(String message) {}

                    @Override
                    public void warning(String message) {}

                    @Override
                    public String spell(Call call) {
                        return "";
                    }
                });

        assertThat(Catalogue.of(shifted)).contains("a known bias", "shift = 0");
        assertThat(results.cells()).hasSize(2).allSatisfy(cell -> {
            assertThat(cell.method("shifted").get(Measure.BIAS).value())
                    .isCloseTo(cell.cell().point().get("s"), within(1e-6));
            assertThat(cell.method("shifted").measures().get("patients").value())
                    .isEqualTo(10);
        });
    }
}
