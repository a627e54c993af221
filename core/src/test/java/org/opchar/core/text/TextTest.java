package org.opchar.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
    @ParameterizedTest
    @CsvSource({
        "0.30000000000000004, 0.3",
        "100, 100",
        "-0.0, 0",
        "0.6666666666666666, 0.666666666667",
        "1.5e-9, 1.5e-9",
        "2e23, 2e23"
    })
    void printsTwelveDigits(double value, String text) {
        assertThat(Numbers.format(value)).isEqualTo(text);
    }

    @Property(tries = 500, seed = "1")
    void exactTextReadsBack(@ForAll long bits) {
        double value = Double.longBitsToDouble(new SplittableRandom(bits).nextLong());
        Assume.that(Double.isFinite(value));
        assertThat(Numbers.parse(Numbers.exact(value))).hasValue(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "1d", "0x10", "NaN", "Infinity", "1e999", "1,5", " 1", "."})
    void refusesWhatIsNoDecimal(String text) {
        assertThat(Numbers.parse(text)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sede       | did you mean 'seed'?
            REPLICATES | did you mean 'replicates'?
            colour     | choose from seed, replicates
            """)
    void suggestsOnlyNearNames(String typed, String advice) {
        assertThat(Names.unknown("key", typed, List.of("seed", "replicates"))).endsWith(advice);
    }
}
