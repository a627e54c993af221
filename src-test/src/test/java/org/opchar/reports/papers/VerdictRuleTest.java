package org.opchar.reports.papers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.opchar.runner.MonteCarloEstimate;

/** Given the R reference's own results, our rule must reach the verdicts that were recorded with them. */
class VerdictRuleTest {
    private static List<CSVRecord> rows(String name) throws IOException {
        try (CSVParser parser = CSVParser.parse(
                Files.readString(Path.of("src/test/resources/published", name)),
                CSVFormat.RFC4180.builder().setHeader().get())) {
            return parser.getRecords();
        }
    }

    private static String key(CSVRecord row) {
        return String.join(
                " ",
                row.get("scenario"),
                row.get("hypothesis"),
                row.get("method"),
                row.get("measure").replace("abs_", ""));
    }

    @Test
    void everyStatementGetsItsRecordedVerdict() throws IOException {
        Paper paper = Paper.load("kotecha");
        Map<String, CSVRecord> baseline =
                rows("kotecha-baseline.csv").stream().collect(Collectors.toMap(VerdictRuleTest::key, row -> row));
        List<CSVRecord> recorded = rows("kotecha.csv");
        assertThat(paper.statements()).hasSameSizeAs(recorded);
        for (int i = 0; i < recorded.size(); i++) {
            CSVRecord row = recorded.get(i);
            Statement statement = paper.statements().get(i);
            assertThat(List.of(
                            statement.method(),
                            statement.measure(),
                            statement.relation(),
                            statement.value().toPlainString()))
                    .containsExactly(row.get("method"), row.get("measure"), row.get("relation"), row.get("value"));
            CSVRecord reference = baseline.get(key(row));
            Comparison comparison = reference == null
                    ? Comparison.of(paper, statement, null)
                    : Comparison.judge(
                            paper,
                            statement,
                            new MonteCarloEstimate(
                                    Math.abs(Double.parseDouble(reference.get("value"))),
                                    Double.parseDouble(reference.get("mcse")),
                                    100_000),
                            MonteCarloEstimate.UNKNOWN);
            String verdict = switch (comparison.verdict()) {
                case AGREES -> comparison.note().isEmpty() ? "yes" : "near";
                case DIFFERS -> paper.reasons().containsValue(comparison.note()) ? "no" : "unexplained";
                case NOT_COMPARABLE -> "untested";
                case NOT_RUN -> "not run";
            };
            assertThat(verdict).as(key(row)).isEqualTo(row.get("reproduced_by_baseline"));
        }
    }
}
