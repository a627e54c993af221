package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opchar.scenarios.study.BuiltInStudies;

/** The launcher, on a copy of the sources in a folder with spaces in its name. */
class LauncherIT {
    @TempDir
    Path scratch;

    private final Map<String, String> environment = new HashMap<>();

    private Invocation launch(Path launcher, String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(launcher.toString()));
        command.addAll(List.of(arguments));
        Path out = scratch.resolve("out");
        Path err = scratch.resolve("err");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment()
                .put(
                        "OPCHAR_JAVA_OPTS",
                        "-Xmx48m -Duser.language=de -Duser.home=" + scratch.resolve("home" + environment.size()));
        builder.environment().putAll(environment);
        int code = builder.start().waitFor();
        return new Invocation(code, Files.readString(out), Files.readString(err));
    }

    @Test
    void buildsOnlyWhenTheSourcesChangeAndKeepsStandardOutputClean() throws IOException, InterruptedException {
        Path copy = Sources.copy(
                Invocation.ROOT,
                scratch.resolve("my checkout"),
                "opchar|\\.mvn/.*|([a-z-]+/)?pom\\.xml|[a-z]+/src/main/.*");
        Path link = Files.createSymbolicLink(scratch.resolve("link"), Path.of("my checkout/opchar"));
        Invocation first = launch(link, "show", "gbm");
        assertThat(first.err()).startsWith("Building opchar").hasLineCount(1);
        assertThat(first.out()).isEqualTo(BuiltInStudies.get("gbm").text());

        // A tally that kept even 200 bytes of each of these 400,000 fits would overflow the heap.
        String flags = "--scenarios s1 --methods zprop,ttp --replicates 100000 --keep-replicates";
        Invocation run = launch(link, ("run comparison " + flags).split(" ", -1));
        assertThat(run.err()).doesNotContain("Building").contains("runs/comparison;");
        assertThat(scratch.resolve("runs/comparison/figures/trade-off.png")).exists();

        environment.put(
                "FONTCONFIG_FILE",
                Files.writeString(scratch.resolve("fonts.conf"), "<fontconfig/>")
                        .toString());
        Invocation fontless = launch(link, "run", "comparison", "--replicates", "1");
        assertThat(fontless.code()).isZero();
        assertThat(fontless.err()).contains("Java finds no fonts", "runs/comparison-2;");
        assertThat(scratch.resolve("runs/comparison-2/report.html"))
                .content()
                .contains("<table", "Java finds no fonts");
        assertThat(scratch.resolve("runs/comparison/results.csv"))
                .hasSameBinaryContentAs(
                        Invocation.run(scratch, "comparison", flags).resolve("results.csv"));
        assertThat(launch(link, "run", "no such study.yaml").code()).isEqualTo(2);

        Files.writeString(copy.resolve("scenarios/src/main/resources/org/opchar/builtin/gbm.yaml"), "edited");
        // A stand-in for Maven shows that the edit is noticed, without the minute that a second build takes.
        Path maven = Files.writeString(
                Files.createDirectory(scratch.resolve("bin")).resolve("mvn"), "#!/bin/sh\necho broken\nexit 1\n");
        maven.toFile().setExecutable(true);
        environment.put("PATH", maven.getParent() + ":" + System.getenv("PATH"));
        Invocation stale = launch(link, "show", "gbm");
        assertThat(stale.err()).contains("Building opchar", "broken", "the build failed");
        assertThat(stale.out()).isEmpty();
    }
}
