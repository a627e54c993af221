package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.engine.folder.BuildInfo;
import org.opchar.scenarios.study.BuiltInStudies;

/** The zip, unpacked outside the checkout. It runs the commands of the README and of the pages that plan a trial. */
class PackageIT {
    private static final Pattern BLOCK = Pattern.compile("```(sh|text|yaml)\n(.*?)```", Pattern.DOTALL);

    @TempDir
    static Path scratch;

    private static Path home;

    @BeforeAll
    static void unpack() throws IOException {
        home = Zip.unpack(scratch);
        Files.createSymbolicLink(home.resolve("opchar"), Path.of("bin/opchar"));
    }

    /**
     * Runs a page's commands. Each block of output must be part of what the block of commands before it prints, and each block of YAML
     * part of {@code studies}. A Maven command must be the one that CI runs, and so the one that runs this test.
     */
    private static List<Invocation> follow(String page, String studies) throws IOException, InterruptedException {
        List<Invocation> runs = new ArrayList<>();
        StringBuilder printed = new StringBuilder();
        Matcher block = BLOCK.matcher(Files.readString(home.resolve(page)));
        while (block.find()) {
            if (!block.group(1).equals("sh")) {
                assertThat(block.group(1).equals("text") ? printed.toString() : studies)
                        .contains(block.group(2));
                continue;
            }
            printed.setLength(0);
            for (String line : block.group(2).lines().toList()) {
                if (line.startsWith("mvn ")) {
                    assertThat(Files.readAllLines(Invocation.ROOT.resolve(".ci/run")))
                            .contains(line.replaceFirst(" *#.*", ""));
                } else {
                    runs.add(Shell.succeeding(home, line));
                    printed.append(runs.get(runs.size() - 1).out());
                }
            }
        }
        return runs;
    }

    @Test
    void theReadmesCommandsRunAndPrintWhatItShows() throws IOException, InterruptedException {
        assertThat(follow("README.md", "")).hasSize(4);
        assertThat(home.resolve("runs/comparison/figures/type1-power.png")).exists();
    }

    @Test
    void theFirstTrialRunsAsItsPageShowsAndDrawsNoWarning() throws IOException, InterruptedException {
        Files.deleteIfExists(home.resolve("my-trial.yaml"));
        String study = Shell.succeeding(home, "./opchar init examples/planning/synthetic-controls.csv")
                .out();

        assertThat(follow("docs/start/first-trial.md", study))
                .hasSize(3)
                .noneMatch(run -> run.err().contains("warning"));
    }

    @Test
    void theStudyByHandRunsAsItsPageShowsAndDrawsNoWarning() throws IOException, InterruptedException {
        String page = "docs/start/study-by-hand.md";
        String study = BLOCK.matcher(Files.readString(home.resolve(page)))
                .results()
                .findFirst()
                .orElseThrow()
                .group(2);
        Files.writeString(home.resolve("my-trial.yaml"), study);
        assertThat(follow(page, study + planning("candidates.yaml")))
                .hasSize(4)
                .noneMatch(run -> run.err().contains("warning"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"optimize", "size", "calibrate", "check", "analyze", "interim-looks"})
    void aHowToPagesCommandsRunAndPrintWhatItShows(String name) throws IOException, InterruptedException {
        assertThat(follow(
                        "docs/how-to/" + name + ".md",
                        planning("candidates.yaml")
                                + planning("protocol.yaml")
                                + planning("optimize.yaml")
                                + BuiltInStudies.get("group-sequential").text()))
                .isNotEmpty();
        if (name.equals("check")) {
            assertThat(home.resolve("runs/gate.xml")).content().contains("<testcase");
        }
    }

    private static String planning(String name) throws IOException {
        return Files.readString(home.resolve("examples/planning").resolve(name));
    }

    @Test
    void theVersionNamesTheCommit() throws IOException, InterruptedException {
        Invocation git =
                Shell.run(scratch, "git --git-dir='" + Invocation.ROOT.resolve(".git") + "' rev-parse --short=12 HEAD");

        assertThat(Shell.succeeding(home, "bin/opchar --version").out())
                .startsWith("opchar " + BuildInfo.version() + " (commit "
                        + (git.code() == 0 ? git.out().strip() : "unknown"));
    }

    @Test
    void anOldOrMissingJavaIsNamed() throws IOException, InterruptedException {
        Path java = Files.createDirectories(scratch.resolve("old/bin")).resolve("java");
        for (String version : List.of("1.8.0_412-b08", "11.0.23+9", "16+36")) {
            Files.writeString(java, "#!/bin/sh\necho 'openjdk full version \"" + version + "\"' >&2\n")
                    .toFile()
                    .setExecutable(true);
            assertThat(Shell.run(home, "JAVA_HOME=../../old bin/opchar list").err())
                    .contains("needs Java 17 or later, and");
        }
        assertThat(Shell.run(home, "JAVA_HOME=absent bin/opchar list").code()).isEqualTo(3);
    }

    @Test
    void bashCompletesCommandsAndFlags() throws IOException, InterruptedException {
        String complete =
                "source completion/opchar.bash; COMP_LINE='%s'; COMP_WORDS=($COMP_LINE); COMP_CWORD=%d; _complete_opchar; echo ${COMPREPLY[@]}";

        assertThat(Shell.succeeding(home, complete.replace("%s", "opchar cal").replace("%d", "1"))
                        .out())
                .isEqualTo("calibrate\n");
        assertThat(Shell.succeeding(
                                home,
                                complete.replace("%s", "opchar run --repl").replace("%d", "2"))
                        .out())
                .isEqualTo("--replicates\n");
    }

    @Test
    void everyLibraryHasItsLicence() throws IOException {
        String licences = Files.readString(home.resolve("licenses/README.md"));
        try (Stream<Path> jars = Files.list(home.resolve("lib"))) {
            assertThat(jars.map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", ""))
                            .filter(name -> !name.startsWith("opchar-")))
                    .hasSizeGreaterThan(20)
                    .allMatch(name -> licences.contains("`" + name + "`"));
        }
        assertThat(home.resolve("LICENSE")).exists();
        assertThat(home.resolve("bin/opchar.cmd")).content().contains("org.opchar.cli.Main %*\r\n");
    }
}
