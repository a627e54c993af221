package org.opchar.scenarios.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class PlainNumbersTest {
    @Test
    void theShortcutsGiveTheSpellingAndTheBitsOfTheFullRules() {
        SplittableRandom random = new SplittableRandom(1);
        int plain = 0;
        for (int i = 0; i < 50_000; i++) {
            String cell = random.ints(1 + random.nextInt(17), 0, 24)
                    .mapToObj(k -> "001234567890123456789.-.".substring(k, k + 1))
                    .collect(Collectors.joining());
            if (Spelling.ofPlain(cell) != null) {
                plain++;
                assertThat(Spelling.ofPlain(cell)).as(cell).isEqualTo(Spelling.ofAny(cell));
                assertThat(Double.doubleToLongBits(DecimalMark.POINT.read(cell)))
                        .as(cell)
                        .isEqualTo(Double.doubleToLongBits(Double.parseDouble(cell)));
            }
        }
        assertThat(plain).isGreaterThan(10_000);
    }
}
