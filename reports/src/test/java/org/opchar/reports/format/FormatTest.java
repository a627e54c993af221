package org.opchar.reports.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.opchar.core.text.Numbers;
import org.opchar.runner.MonteCarloEstimate;

class FormatTest {
    @ParameterizedTest
    @CsvSource({
        "0.05401, 0.00226, 10000, 0.054 (0.002)",
        "0.10415, 0.00074, 10000, 0.1042 (0.0007)",
        "0.10426, 0.00096, 10000, 0.104 (0.001)",
        "-0.0001, 0.0012, 10000, 0.000 (0.001)",
        "1234.56, 23, 100, 1235 (23)",
        "0, 0, 10000, 0.0000 (0.0000)",
        "0.26, NaN, 1, 0.26",
        "NaN, NaN, 0, ''"
    })
    void roundsToTheFirstDigitOfTheError(double value, double mcse, long replicates, String text) {
        assertThat(Rounding.withError(new MonteCarloEstimate(value + Math.ulp(value), mcse, replicates), ""))
                .isEqualTo(text);
    }

    @Test
    void textStaysTextInLatexAndMarkdown() {
        TextTable table =
                new TextTable(List.of("a_b", "x"), List.of(List.of("[=<b>] 5% & \\input{$x#}|*", "-0.1* (0.2)")));
        assertThat(table.latex(1, "50%"))
                .contains(
                        "\\caption{50\\%}",
                        "a\\_b & x",
                        "{[}=\\textless{}b\\textgreater{}{]} 5\\% \\& \\textbackslash{}input\\{\\$x\\#\\}\\textbar{}{*} & $-$0.1$^*$ (0.2) \\\\");
        assertThat(table.markdown(1).lines())
                .containsExactly(
                        "| a\\_b | x |",
                        "| --- | ---: |",
                        "| \\[=&lt;b&gt;\\] 5% &amp; \\\\input{\\$x\\#}\\|\\* | -0.1\\* (0.2) |");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "=a", "'=a", "''-b", "'quoted"})
    void guardedTextReadsBack(String text) throws IOException {
        StringBuilder line = new StringBuilder();
        new Csv(line, Numbers::format).add(List.of(text));
        assertThat(line.toString()).doesNotStartWith("=");
        assertThat(Csv.original(line.toString().strip())).isEqualTo(text);
    }
}
