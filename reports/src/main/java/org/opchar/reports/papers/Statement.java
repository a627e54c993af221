package org.opchar.reports.papers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.opchar.runner.Measured;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.Hypothesis;

/**
 * One number that a paper states.
 *
 * @param alternative a second scenario that could be what the paper meant; may be empty
 * @param relation one of = ~ &lt; &lt;= &gt; &gt;=
 * @param printed with the paper's digits, which set its rounding
 * @param reason the key of a known discrepancy; may be empty
 */
record Statement(
        String part,
        String scenario,
        String alternative,
        Hypothesis hypothesis,
        String method,
        String measure,
        String relation,
        BigDecimal printed,
        String where,
        String reason) {

    static List<Statement> read(SourceFile file) {
        try (CSVParser parser = CSVParser.parse(
                file.text(), CSVFormat.RFC4180.builder().setHeader().get())) {
            return parser.stream()
                    .map(row -> new Statement(
                            row.get("part"),
                            row.get("scenario"),
                            row.get("alternative"),
                            Hypothesis.parse(row.get("hypothesis")),
                            row.get("method"),
                            row.get("measure"),
                            row.get("relation"),
                            new BigDecimal(row.get("printed")),
                            row.get("where"),
                            row.get("reason")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** 1 for a ceiling, -1 for a floor, and 0 for a value. */
    int side() {
        return relation.startsWith("<") ? 1 : relation.startsWith(">") ? -1 : 0;
    }

    /** How far a value lies on the wrong side of the printed one. */
    double gap(double value) {
        double difference = value - printed.doubleValue();
        return side() == 0 ? Math.abs(difference) : side() * difference;
    }

    /** Half the last printed digit, plus two standard errors of the difference between our simulation and the paper's. */
    double tolerance(Measured ours, long paperReplicates) {
        return printed.ulp().doubleValue() / 2
                + 2 * ours.mcse() * Math.sqrt(1 + (double) ours.replicates() / paperReplicates);
    }
}
