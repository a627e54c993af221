package org.opchar.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {
    private static final String STUDY = """
            seed: 3
            replicates: 400
            parameters: {effect: 1, unused: 0}
            scenarios:
              s:
                description: first
                outcome: normal(effect * arm, 1)
                trial: {size: 10}
            methods:
              - {id: flaky, label: b, failure: 0.05}
              - {id: flaky, label: a, failure: 0.1, fallback: 0.3}
            """;

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private Results run(String yaml, String program) throws IOException, InterruptedException {
        Checkpoint checkpoint = Checkpoint.open(folder, program, warnings::add);
        Results results;
        try (Workers workers = new Workers(2, checkpoint, (done, total) -> {})) {
            results = Simulation.run(SimulationTest.plan(yaml), workers);
        }
        checkpoint.compact();
        return results;
    }

    private static List<Object> numbers(Results results) {
        Results.CellResult cell = results.cells().get(0);
        return cell.methods().stream()
                .<Object>map(method -> List.of(
                        cell.truth(), method.measures(), method.differences(), method.failures(), method.fallbacks()))
                .toList();
    }

    private static List<Object> undisturbed(String yaml) throws InterruptedException {
        try (Workers workers = Workers.quiet(1)) {
            return numbers(Simulation.run(SimulationTest.plan(yaml), workers));
        }
    }

    private Path onlyFile() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> all = files.toList();
            assertThat(all).hasSize(1);
            return all.get(0);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replicates: 400    | replicates: 400      | 400
            replicates: 400    | replicates: 1234     | 400
            replicates: 400    | replicates: 250      | 100
            description: first | description: second  | 400
            label: a           | label: c             | 400
            unused: 0          | unused: 1            | 400
            seed: 3            | seed: 4              | 0
            effect: 1          | effect: 1.0000000001 | 0
            size: 10           | size: 11             | 0
            arm, 1)            | arm, 2)              | 0
            '  s:'             | '  t:'               | 0
            fallback: 0.3      | fallback: 0.4        | 0
            label: a           | label: a, alpha: 0.2 | 0
            methods:           | benchmark: a%nmethods:       | 0
            methods:           | direction: less%nmethods:    | 0
            methods:           | confidence: 0.9%nmethods:    | 0
            """)
    void reusesExactlyWhatAnEditLeavesValid(String before, String after, long reused)
            throws IOException, InterruptedException {
        run(STUDY, "v1");
        String edited = STUDY.replace(before, after.replace("%n", "\n"));
        Results results = run(edited, "v1");
        assertThat(results.effort().reused()).isEqualTo(reused);
        assertThat(results.effort().simulated()).isEqualTo(results.plan().replicates() - reused);
        assertThat(numbers(results)).isEqualTo(undisturbed(edited));
        assertThat(warnings).isEmpty();
    }

    @Test
    void anotherProgramReusesNothing() throws IOException, InterruptedException {
        run(STUDY, "v1");
        assertThat(run(STUDY, "v2").effort().reused()).isZero();
    }

    @Test
    void aShorterRunKeepsALongerOnesBlocks() throws IOException, InterruptedException {
        String longer = STUDY.replace("400", "3000");
        run(longer, "v1");
        run(STUDY, "v1");
        assertThat(run(longer, "v1").effort().simulated()).isZero();
    }

    @Test
    void damageAnywhereChangesNoResult() throws IOException, InterruptedException {
        List<Object> expected = numbers(run(STUDY, "v1"));
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 150; trial++) {
            byte[] bytes = Files.readAllBytes(onlyFile());
            // The first trials hit the header, where the length is.
            int at = trial < 30 ? trial / 3 : random.nextInt(bytes.length);
            switch (trial % 3) {
                case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                case 1 -> bytes = Arrays.copyOf(bytes, at);
                default -> Arrays.fill(bytes, at, bytes.length, (byte) -1);
            }
            Files.write(onlyFile(), bytes);
            Results results = run(STUDY, "v1");
            assertThat(numbers(results)).isEqualTo(expected);
            assertThat(results.effort().simulated()).isPositive();
        }
        assertThat(warnings).hasSizeGreaterThan(140).allMatch(warning -> warning.contains("damage in blocks-"));
    }

    @Test
    void aCopiedFileIsNotCountedTwice() throws IOException, InterruptedException {
        List<Object> expected = numbers(run(STUDY, "v1"));
        Files.copy(onlyFile(), folder.resolve("blocks-000900.bin"));
        assertThat(numbers(run(STUDY, "v1"))).isEqualTo(expected);
    }

    @Property(seed = "2", tries = 200)
    void storedSumsAreExact(@ForAll List<Double> values, @ForAll @IntRange(min = -900, max = 0) int power)
            throws IOException {
        ErrorFreeSum sum = new ErrorFreeSum();
        values.forEach(value -> sum.add(Math.scalb(value, power)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        sum.write(new DataOutputStream(bytes));
        ErrorFreeSum read = new ErrorFreeSum();
        read.add(-0.75);
        read.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
        assertThat(read.value()).isEqualByComparingTo(sum.value().subtract(new BigDecimal("0.75")));
    }

    @Property(seed = "3", tries = 200)
    void rangesAreSetsOfNumbers(
            @ForAll Set<@IntRange(min = 0, max = 30) Integer> first,
            @ForAll Set<@IntRange(min = 0, max = 30) Integer> second) {
        Set<Integer> rest = new HashSet<>(first);
        rest.removeAll(second);
        assertThat(ranges(first).without(ranges(second))).isEqualTo(ranges(rest));
        assertThat(ranges(rest).size()).isEqualTo(rest.size());
        assertThat(ranges(first).contains(ranges(second))).isEqualTo(first.containsAll(second));
    }

    private static Ranges ranges(Set<Integer> numbers) {
        Ranges ranges = new Ranges();
        numbers.forEach(number -> ranges.add(number, number + 1L));
        return ranges;
    }
}
