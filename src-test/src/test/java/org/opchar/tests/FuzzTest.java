package org.opchar.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.opchar.core.text.Keywords;

/** The quick, seeded form of the {@code fuzz} script: blind mutations of its seeds, and the inputs that it has found. */
@Tag("slow")
class FuzzTest {
    private static final int MUTANTS = 250;
    private static final List<String> TOKENS = List.of(
            "\n", ",", ";", "\t", "\"", "#", ":", " ", "{", "[", "(", ")", "-", "%", "_", "*a", "0", "1e999", "1,234",
            "NA", "\0", "\uFEFF");

    @ParameterizedTest
    @EnumSource(FuzzTarget.class)
    void mutantsAreReadOrRefused(FuzzTarget target) throws IOException {
        List<byte[]> seeds = target.seeds();
        assertThat(seeds).allMatch(target::accepts);

        SplittableRandom random = new SplittableRandom(8);
        for (int i = 0; i < MUTANTS; i++) {
            byte[] mutant = seeds.get(i % seeds.size());
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                mutant = mutate(mutant, random);
            }
            byte[] input = mutant;
            assertThatCode(() -> target.accepts(input)).as("mutant %d", i).doesNotThrowAnyException();
        }
    }

    @Test
    void whatTheFuzzerFoundStaysFixed() throws IOException {
        try (Stream<Path> files = Files.list(Invocation.ROOT.resolve("src-test/src/test/resources/fuzz"))) {
            assertThat(files)
                    .isNotEmpty()
                    .allSatisfy(file -> Keywords.parse(
                                    FuzzTarget.class,
                                    file.getFileName().toString().replaceFirst("-.*", ""))
                            .accepts(Files.readAllBytes(file)));
        }
    }

    private static byte[] mutate(byte[] bytes, SplittableRandom random) {
        int at = random.nextInt(bytes.length + 1);
        int length = Math.min(bytes.length - at, random.nextInt(12));
        byte[] inserted = switch (random.nextInt(4)) {
            case 0 -> new byte[0];
            case 1 -> FileForms.utf8(TOKENS.get(random.nextInt(TOKENS.size())));
            case 2 -> Arrays.copyOfRange(bytes, Math.max(0, at - length), at + length);
            default -> {
                byte[] noise = new byte[length];
                random.nextBytes(noise);
                yield noise;
            }
        };
        return ByteBuffer.allocate(bytes.length - length + inserted.length)
                .put(bytes, 0, at)
                .put(inserted)
                .put(bytes, at + length, bytes.length - at - length)
                .array();
    }
}
