package org.opchar.reports.papers;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.opchar.core.text.Numbers;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.study.Hypothesis;

/**
 * One number that a paper states.
 *
 * @param alternative a second scenario that could be what the paper meant; may be empty
 * @param at the sweep point, as far as it matters
 * @param relation one of = ~ &lt; &lt;= &gt; &gt;=
 * @param value with its source's digits, which set its rounding
 * @param recomputed whether someone else computed it, so that the paper does not print it
 * @param replicates those behind a tabled rate; 0 if it is exact
 * @param reason the key of a known discrepancy; may be empty
 */
public record Statement(
        String part,
        String scenario,
        String alternative,
        Map<String, Double> at,
        Hypothesis hypothesis,
        String method,
        String measure,
        String relation,
        BigDecimal value,
        boolean recomputed,
        long replicates,
        String where,
        String reason) {
    static List<Statement> read(SourceFile file) {
        try (CSVParser parser = CSVParser.parse(
                file.text(), CSVFormat.RFC4180.builder().setHeader().get())) {
            return parser.stream().map(row -> of(row.toMap())).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Statement of(Map<String, String> row) {
        Function<String, String> text = column -> row.getOrDefault(column, "");
        Map<String, Double> at = new LinkedHashMap<>();
        Pattern.compile("(\\w+)=(\\S+)")
                .matcher(text.apply("at"))
                .results()
                .forEach(pair -> at.put(pair.group(1), Double.valueOf(pair.group(2))));
        return new Statement(
                text.apply("part"),
                text.apply("scenario"),
                text.apply("alternative"),
                at,
                Hypothesis.parse(text.apply("hypothesis")),
                text.apply("method"),
                text.apply("measure"),
                row.getOrDefault("relation", "="),
                new BigDecimal(text.apply("printed") + text.apply("recomputed")),
                text.apply("printed").isEmpty(),
                Long.parseLong(row.getOrDefault("replicates", "0")),
                text.apply("where"),
                text.apply("reason"));
    }

    static String describe(Map<String, Double> at) {
        return at.entrySet().stream()
                .map(entry -> entry.getKey() + "=" + Numbers.format(entry.getValue()))
                .collect(Collectors.joining(" "));
    }

    /** Its hypothesis and sweep point. */
    String describePoint() {
        return (hypothesis + " " + describe(at)).strip();
    }

    /** 1 for a ceiling, -1 for a floor, and 0 for a value. */
    int side() {
        return relation.startsWith("<") ? 1 : relation.startsWith(">") ? -1 : 0;
    }

    /** How far a value lies on the wrong side of the printed one. */
    double gap(double ours) {
        double difference = ours - value.doubleValue();
        return side() == 0 ? Math.abs(difference) : side() * difference;
    }

    /** Half the last printed digit, plus two standard errors of the difference between our simulation and the paper's. */
    double tolerance(MonteCarloEstimate ours, long paperReplicates) {
        return value.ulp().doubleValue() / 2
                + 2 * ours.mcse() * Math.sqrt(1 + (double) ours.replicates() / paperReplicates);
    }
}
