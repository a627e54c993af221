package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.api.Generator;
import org.opchar.api.Simulator;

class GenerateManyTest {
    private static final String COMMAND = "generate comparison --scenario s6 ";

    @Test
    void eachDataSetIsTheOneThatIsGeneratedAlone() throws IOException {
        List<String> lines = Invocation.succeeding(COMMAND + "--replicate 5 --replicates 3")
                .out()
                .lines()
                .toList();
        for (int number = 5; number <= 7; number++) {
            String start = number + ",";
            assertThat(Stream.concat(lines.stream().limit(1), lines.stream().filter(line -> line.startsWith(start)))
                            .map(line -> line.replaceFirst("^(replicate|\\d),", "")))
                    .containsExactlyElementsOf(Invocation.succeeding(COMMAND + "--replicate " + number)
                            .out()
                            .lines()
                            .toList());
        }
        assertThat(lines.stream().map(line -> line.replaceFirst(",.*", "")).distinct())
                .containsExactly("replicate", "5", "6", "7");

        StringBuilder library = new StringBuilder();
        Generator.of(Simulator.of("comparison").withScenarios("s6"))
                .withReplicate(5)
                .writeTo(library, 3);
        assertThat(library.toString().lines()).containsExactlyElementsOf(lines);
    }

    @Test
    void analyzeSaysThatSuchAFileHoldsSeveralTrials(@TempDir Path scratch) throws IOException {
        Path file = Files.writeString(
                scratch.resolve("many.csv"),
                Invocation.succeeding(COMMAND + "--replicates 2").out());
        assertThat(Invocation.succeeding("analyze", file, "--methods zprop").err())
                .contains("several simulated trials");
        assertThat(Invocation.succeeding("analyze", file, "--methods zprop --where replicate=2")
                        .err())
                .doesNotContain("several simulated trials");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--replicates 0", "--replicate 1000000000 --replicates 2"})
    void anImpossibleCountIsRefused(String flags) {
        Invocation run = Invocation.of(COMMAND + flags);
        assertThat(run.err()).contains("--replicates");
        assertThat(run.code()).isEqualTo(2);
    }
}
