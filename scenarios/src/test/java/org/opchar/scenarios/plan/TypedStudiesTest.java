package org.opchar.scenarios.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Cohort;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.StudyReader;

/** Study files as people type them: each works, or gets a message with the fix. */
class TypedStudiesTest {
    private static final String STUDY = """
            title: Zürich
            replicates: 10000
            alpha: 0.05
            direction: less
            parameters: {n: 1000, drift: -0.5}
            sweep: {n: [100, 200]}
            scenarios:
              a:
                covariates: {x: "normal(drift, 1)"}
                outcome: bernoulli(0.3 - 0.1*arm)
                trial: {size: n, allocation: "2:1"}
                options: {ttp: {screen: 0.2}}
            methods:
              - zprop
              - {id: ttp, screen: 0.1}
            benchmark: ttp
            checks:
              - {method: zprop, measure: rejection_rate, at_most: 0.07}
            """;

    private static List<Object> meaning(byte[] bytes) {
        Plan plan = Plan.of(
                StudyReader.read(SourceFile.of("study.yaml", bytes), Methods.load()),
                StudyOverrides.NONE,
                Methods.load());
        Cohort drawn = Plans.draw(plan, 1, 1).data().trial();
        return List.of(
                plan.study().title(),
                plan.replicates(),
                plan.parameters(),
                plan.benchmark(),
                plan.cells().get(0).analyses().stream()
                        .map(analysis -> analysis.label() + analysis.signature())
                        .toList(),
                plan.study().checks().stream()
                        .map(check ->
                                List.of(check.methods(), check.bounds().get(0).limit()))
                        .toList(),
                drawn.experimental(),
                drawn.control(),
                drawn.covariate(0, 0));
    }

    private static List<Object> meaning(String text) {
        return meaning(text.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "windows-1252,false"})
    void anyCommonEncodingAndLineEndWorks(String charset, boolean marked) {
        for (String lineEnd : List.of("\r\n", "\r")) {
            String text = (marked ? "\uFEFF" : "") + STUDY.replace("\n", lineEnd);

            assertThat(meaning(text.getBytes(Charset.forName(charset)))).isEqualTo(meaning(STUDY));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            10000         | 1e4
            10000         | 10_000
            n: 1000       | n: 1_000
            0.05          | 5%
            0.07          | 7 %
            0.3 - 0.1*arm | 30% − 0.1×arm
            -0.5          | –0.5
            screen: 0.1   | screen: 10%
            "2:1"         | 2:1
            "2:1"         | “2:1”
            Zürich        | „Zürich“
            less          | Less
            zprop         | ZPROP
            ttp           | Ttp
            `  a:`        | `\u00A0\u00A0a:`
            [100, 200]    | [100,200]
            """)
    void theseMeanTheSame(String usual, String typed) {
        assertThat(STUDY).contains(usual);
        assertThat(meaning(STUDY.replace(usual, typed))).isEqualTo(meaning(STUDY));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `  a:`             | `\ta:`             | 8  | replace the tabs with spaces
            "normal(drift, 1)" | normal(drift, 1)   | 9  | put the whole expression in straight quotes
            "normal(drift, 1)" | “normal(drift, 1)” | 9  | put the whole expression in straight quotes
            Zürich             | “Zürich: a trial”  | 1  | replace the curly quotes with straight ones
            Zürich             | Zürich: a trial    | 1  | put the value in quotes
            10000              | 10,000             | 2  | write numbers without commas
            0.05               | 0,05               | 3  | write numbers without commas
            n: 1000            | n: 1,000           | 5  | write numbers without commas
            n: 1000            | n:1000             | 5  | put a space after the colon
            alpha: 0.05        | alpha:0.05         | 4  | put a space after the colon
            [100, 200]         | [500,1,000]        | 6  | '1,000' may be one number or two
            [100, 200]         | [100, 1,500]       | 6  | '1,500' may be one number or two
            [100, 200]         | [100, max(1, 2)]   | 6  | put the whole expression in quotes
            0.3 - 0.1*arm      | 0.3 - drift*arm*2  | 10 | bernoulli(1.3) is impossible: p must be from 0 to 1 (scenario a, H1, n = 100, drift = -0.5)
            """)
    void theseAreToldTheFix(String usual, String typed, int line, String fix) {
        assertThatThrownBy(() -> meaning(STUDY.replace(usual, typed)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("study.yaml:" + line + ":")
                .hasMessageContaining(fix);
    }
}
