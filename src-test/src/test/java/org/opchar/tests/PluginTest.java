package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.measures.Measure;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.Keywords;
import org.opchar.engine.folder.BuildInfo;

class PluginTest {
    private static final Path STUDY = Jars.EXAMPLE.resolve("study.yaml");

    @TempDir
    Path scratch;

    private Path plugin() throws IOException {
        return Jars.plugin(scratch.resolve("own.jar"), Jars.EXAMPLE_METHOD);
    }

    @Test
    void everyCommandThatNamesMethodsKnowsThePlugins() throws IOException {
        Path jar = plugin();
        Path patients = Files.writeString(
                scratch.resolve("p.csv"),
                "study,arm,outcome\n" + "trial,1,1\n".repeat(3) + "trial,1,0\ntrial,0,1\ntrial,0,0\n"
                        + "old,0,0\n".repeat(4));

        assertThat(Invocation.of("validate", STUDY).err()).contains("unknown method 'discounted'", "--plugin");
        assertThat(Invocation.succeeding("validate", STUDY, "--plugin", jar).out())
                .contains("2 methods");
        assertThat(Invocation.succeeding("list discounted --plugin", jar).out()).contains("discount = 0.25");
        assertThat(Invocation.succeeding("schema --plugin", jar).out()).contains("\"discount\"");
        assertThat(Invocation.succeeding("generate", STUDY, "--scenario alike --plugin", jar)
                        .err())
                .contains("--plugin " + jar);
        // 3/4 against 1/(2 + 4/2).
        assertThat(Invocation.succeeding(
                                "analyze",
                                patients,
                                "--plugin",
                                jar,
                                "--methods discounted --option discounted.discount=0.5 --format csv")
                        .out())
                .contains("discounted,estimate,0.5\n", "discounted,n_borrowed,2\n");
    }

    @Test
    void aChangedPluginReusesNothingAndAReportNeedsNone() throws IOException {
        Path jar = plugin();
        Object[] run = {"run", STUDY, "--replicates 100 --no-report --plugin", jar, "--out", scratch.resolve("run")};
        Invocation.succeeding(run);
        assertThat(Invocation.succeeding(run).err()).contains("Simulated 0 data sets");

        try (FileSystem contents = FileSystems.newFileSystem(jar)) {
            Files.writeString(contents.getPath("prior.txt"), "new");
        }
        assertThat(Invocation.succeeding(run).err())
                .contains("changed since the last run", "the program", "Simulated 400 data sets");
        Invocation.succeeding("report", scratch.resolve("run"));
        assertThat(scratch.resolve("run/report.html")).content().contains("counts as a fraction", "--plugin " + jar);
    }

    @Test
    void aLibraryCountsAndTheRecordedCommandHasIt() throws IOException {
        Path jar = plugin();
        Path library = Jars.plugin(scratch.resolve("library.jar"));
        try (FileSystem contents = FileSystems.newFileSystem(jar)) {
            Files.writeString(
                    contents.getPath("META-INF/MANIFEST.MF"), "Manifest-Version: 1.0\nClass-Path: library.jar\n");
        }
        assertThat(Invocation.of("list --plugin", jar).err()).contains("its manifest also loads library.jar");

        Object[] run = {
            "run",
            STUDY,
            "--replicates 9 --no-report --plugin",
            jar,
            "--plugin",
            library,
            "--out",
            scratch.resolve("run")
        };
        Invocation.succeeding(run);
        try (FileSystem contents = FileSystems.newFileSystem(library)) {
            Files.createDirectories(contents.getPath("META-INF/services"));
            Files.writeString(contents.getPath("META-INF/services/some.Service"), "another.Provider");
        }
        assertThat(Invocation.succeeding(run).err()).contains("Simulated 36 data sets");
        Invocation.succeeding(
                "run",
                STUDY,
                "--methods zprop --replicates 9 --no-report --plugin",
                jar,
                "--plugin",
                library,
                "--out",
                scratch.resolve("z"));
        assertThat(scratch.resolve("z/manifest.json")).content().contains("--plugin " + jar + " --plugin " + library);
    }

    @Test
    void aBadPluginIsBadInput() throws IOException {
        Map<Path, String> causes = Map.of(
                scratch.resolve("absent.jar"),
                "no such file",
                STUDY,
                "this is not a jar file",
                Jars.plugin(scratch.resolve("unlisted.jar")),
                "no method is listed in META-INF/services",
                Jars.plugin(scratch.resolve("misspelt.jar"), "org.example.Nothing"),
                "a method cannot be loaded",
                Jars.plugin(scratch.resolve("twin.jar"), Twin.class.getName()),
                Twin.class.getName() + " has the id 'zprop', which");
        causes.forEach((jar, cause) -> {
            Invocation run = Invocation.of("list --plugin", jar);
            assertThat(run.err())
                    .startsWith("error: --plugin: " + jar + ": " + cause)
                    .hasLineCount(1);
            assertThat(run.code()).isEqualTo(2);
        });
    }

    @Test
    void aQuantityCannotPassForAMeasure() {
        for (String taken : Keywords.all(Measure.class)) {
            assertThatThrownBy(MethodChoice.of(new Twin(), Question.DEFAULT).with("quantity", taken)::prepare)
                    .hasMessageContaining("'" + taken + "', and that name is taken");
        }
    }

    @Test
    void aPValueAboveOneIsAFaultAndNoResult() {
        Dataset data = Dataset.of(
                OutcomeKind.BINARY,
                List.of(),
                List.of(Cohort.of("trial", new boolean[] {true, false}, new double[2], new double[0][])));

        assertThatThrownBy(() ->
                        MethodChoice.of(new Twin(), Question.DEFAULT).prepare().run(data, RandomStream.of(1)))
                .hasMessageContaining("gives the p-value 1.5");
    }

    /** A method with every fault that its author could overlook. */
    public static final class Twin implements Method<Twin.Settings> {
        public record Settings(String quantity) {}

        @Override
        public String id() {
            return "zprop";
        }

        @Override
        public String summary() {
            return "";
        }

        @Override
        public Traits traits() {
            return Traits.of(OutcomeKind.BINARY, Traits.Trait.TESTS_ONE_SIDED);
        }

        @Override
        public Settings defaults() {
            return new Settings("own");
        }

        @Override
        public List<String> quantities(Settings options) {
            return List.of(options.quantity());
        }

        @Override
        public Fitter prepare(Settings options, Question question) {
            return (data, random) -> Fit.Success.of(null, new Fit.Test(0, 1.5), 0);
        }
    }

    @Test
    void aMethodOnTheClassPathIsNeverTakenForUnchanged() {
        List<Method<?>> own = List.of(new OnTheClassPath());
        List<Method<?>> builtIn = List.of(Methods.load().get("lm"));

        assertThat(BuildInfo.program(own)).isNotEqualTo(BuildInfo.program(own));
        assertThat(BuildInfo.program(builtIn)).isEqualTo(BuildInfo.program(builtIn));
    }

    private static final class OnTheClassPath implements Method<Method.NoOptions> {
        @Override
        public String id() {
            return "on-the-class-path";
        }

        @Override
        public String summary() {
            return "always fails";
        }

        @Override
        public Traits traits() {
            return Traits.of(OutcomeKind.CONTINUOUS, Traits.Trait.ESTIMATES);
        }

        @Override
        public NoOptions defaults() {
            return new NoOptions();
        }

        @Override
        public Fitter prepare(NoOptions options, Question question) {
            return (data, random) -> new Fit.Failure("always");
        }
    }
}
