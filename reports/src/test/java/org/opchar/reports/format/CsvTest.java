package org.opchar.reports.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
    @Test
    void textStaysTextAndMissingNumbersAreEmpty() throws IOException {
        TableBuilder table = new TableBuilder(List.of("label", "value"));
        table.add(List.of("=1+1"), -0.5);
        table.add(List.of(" @cmd"), Double.NaN);
        table.add(List.of("a \"b\", c"), 1.0 / 3);
        table.add(List.of("NaN"), 1_000_000_000L);
        StringBuilder text = new StringBuilder();
        Csv.write(table.build(), text);
        assertThat(text.toString().lines())
                .containsExactly(
                        "label,value", "'=1+1,-0.5", "' @cmd,", "\"a \"\"b\"\", c\",0.333333333333", "NaN,1000000000");
    }
}
