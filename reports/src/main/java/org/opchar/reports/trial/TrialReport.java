package org.opchar.reports.trial;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.Explanation;
import org.opchar.core.analysis.RepeatedDraws;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.KnownQuantities;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Numbers;
import org.opchar.reports.figures.TrialFigures;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest;

/** The results of several methods on one real trial. */
public record TrialReport(
        String file, Dataset data, PatientCounts census, Question question, List<Explanation> results) {
    static final String DRAWS = "With other random draws: the estimate's SD and middle 95%, and the share that reject";

    private static final int ON_ONE_LINE = 100;

    /** Rows of {@code method,quantity,value}. */
    public Table table() {
        TableBuilder table = new TableBuilder(List.of("method", "quantity", "value"));
        for (Explanation result : results) {
            result.quantities()
                    .forEach(
                            (name, value) -> table.add(List.of(result.analysis().label()), name, value));
        }
        return table.build();
    }

    /** The same as {@link #textWithoutWarnings}, with the warnings before the finding. */
    public String text() {
        return body()
                + warnings().stream()
                        .map(warning -> Words.lines(List.of("Warning: " + warning)))
                        .collect(Collectors.joining())
                + new TrialHeadline(this).get().brief();
    }

    /** The patients, each method's result, its own quantities, and the finding. */
    public String textWithoutWarnings() {
        return body() + new TrialHeadline(this).get().brief();
    }

    private String body() {
        List<String> lines = new ArrayList<>(census.lines(file));
        lines.addAll(whoIsLeftOut());
        lines.addAll(List.of("", aim()));
        lines.addAll(estimates().render().lines().toList());
        lines.add("");
        ownQuantities().forEach((label, parts) -> {
            String line = label + ":";
            String separator = " ";
            for (String part : parts.lines().toList()) {
                if (line.length() + part.length() > ON_ONE_LINE) {
                    lines.add(line + ",");
                    line = "";
                    separator = "  ";
                }
                line += separator + part;
                separator = ", ";
            }
            lines.add(line);
        });
        if (!remarks().isEmpty()) {
            lines.add("");
            lines.addAll(remarks());
        }
        balances().forEach((methods, table) -> {
            lines.addAll(List.of("", "Standardized differences from the external patients, for " + methods));
            lines.addAll(table.render().lines().toList());
        });
        draws().ifPresent(table -> {
            lines.addAll(List.of("", DRAWS));
            lines.addAll(table.render().lines().toList());
        });
        return Words.lines(lines);
    }

    public List<String> warnings() {
        Map<String, List<String>> labels = new LinkedHashMap<>();
        results.forEach(result -> result.warnings()
                .forEach(warning -> labels.computeIfAbsent(
                                warning.substring(result.analysis().label().length()), key -> new ArrayList<>())
                        .add(result.analysis().label())));
        return labels.entrySet().stream()
                .map(entry -> String.join(", ", entry.getValue()) + entry.getKey())
                .toList();
    }

    /** What each method says of its own quantities, as sentences. */
    List<String> remarks() {
        return results.stream()
                .flatMap(result -> result.details().remarks().stream()
                        .map(remark -> result.analysis().label() + ": " + remark + "."))
                .toList();
    }

    /** Those whom no method saw, and then whom each one used, unless all used everyone. */
    List<String> whoIsLeftOut() {
        List<String> used = whoIsUsed();
        return used.isEmpty()
                ? census.leftOutLines()
                : Stream.concat(
                                census.leftOut().stream().map(who -> "Left out: " + who),
                                used.stream().map(who -> "Used by " + who))
                        .toList();
    }

    /** As in "lm, t1: all 60 experimental, all 30 control, 0 of 150 external". Empty if every method used everyone. */
    public List<String> whoIsUsed() {
        PatientsUsed all = PatientsUsed.everyone(data);
        Map<PatientsUsed, List<String>> labels = new LinkedHashMap<>();
        results.forEach(result -> result.details()
                .used()
                .ifPresent(used -> labels.computeIfAbsent(used, key -> new ArrayList<>())
                        .add(result.analysis().label())));
        if (labels.keySet().stream().allMatch(all::equals)) {
            return List.of();
        }
        return labels.entrySet().stream()
                .map(entry -> String.join(", ", entry.getValue()) + ": "
                        + Stream.of(
                                        part(entry.getKey().treated(), all.treated(), "experimental"),
                                        part(entry.getKey().controls(), all.controls(), "control"),
                                        part(entry.getKey().external(), all.external(), "external"))
                                .flatMap(Optional::stream)
                                .collect(Collectors.joining(", ")))
                .toList();
    }

    private static Optional<String> part(int used, int all, String group) {
        return all == 0 ? Optional.empty() : Optional.of((used == all ? "all " : used + " of ") + all + " " + group);
    }

    /** A row for each method whose random draw was repeated. */
    Optional<TextTable> draws() {
        List<List<String>> rows = new ArrayList<>();
        for (Explanation result : results) {
            Map<String, Double> values = result.own();
            if (result.details().redraw().isPresent()) {
                List<String> row = new ArrayList<>(List.of(
                        result.analysis().label(),
                        "" + result.details().redraw().get().times()));
                Stream.of("draws_estimate_sd", "draws_estimate_q025", "draws_estimate_q975")
                        .map(values::get)
                        .forEach(value -> row.add(value == null ? "-" : Numbers.fixed(value, decimals())));
                row.add(Numbers.fixed(requireNonNull(values.get("draws_reject_share")), 3));
                rows.add(row);
            }
        }
        return rows.isEmpty()
                ? Optional.empty()
                : Optional.of(new TextTable(List.of("method", "draws", "sd", "2.5%", "97.5%", "rejecting"), rows));
    }

    private int decimals() {
        return Rounding.decimals(
                results.stream()
                        .mapToDouble(result -> result.quantities().getOrDefault("se", 0.0))
                        .max()
                        .orElse(0),
                4);
    }

    String aim() {
        return (isSurvival()
                        ? "Experimental against control; "
                        : "The " + Words.of(Estimand.averageEffect(data.outcomeKind()))
                                + ", experimental minus control; ")
                + Words.describe(question);
    }

    public TextTable estimates() {
        String level = Numbers.format(100 * question.confidence()) + "% ";
        int decimals = decimals();
        List<List<String>> rows = new ArrayList<>();
        for (Explanation result : results) {
            Analysis analysis = result.analysis();
            Map<String, Double> values = result.quantities();
            if (!analysis.traits().tests() && !analysis.traits().has(Traits.Trait.ESTIMATES)) {
                continue;
            }
            List<String> row = new ArrayList<>(List.of(name(analysis)));
            for (String name : List.of("estimate", "se", "lower", "upper", "statistic")) {
                Double value = values.get(name);
                row.add(value == null ? "-" : Numbers.fixed(value, name.equals("statistic") ? 3 : decimals));
            }
            Double p = values.get("p_value");
            row.addAll(
                    p == null
                            ? List.of("-", "-")
                            : List.of(Rounding.pValue(p), analysis.rejects(result.fit()) ? "yes" : "no"));
            rows.add(row);
        }
        return new TextTable(
                List.of(
                        "method",
                        "estimate",
                        "se",
                        level + "lower",
                        level + "upper",
                        "statistic",
                        "p_value",
                        "rejects"),
                rows);
    }

    private boolean isSurvival() {
        return data.outcomeKind().hasEvents();
    }

    /** With whatever sets the method apart from the heading. */
    private String name(Analysis analysis) {
        boolean ownScale = analysis.traits().has(Traits.Trait.ESTIMATES)
                && (isSurvival() || !analysis.estimatesAverageEffect(data.outcomeKind()));
        return Manifest.MethodFacts.of(analysis).shown()
                + (analysis.question().sides() < question.sides() ? " (one-sided)" : "")
                + (ownScale
                        ? ", "
                                + Words.of(requireNonNull(
                                        analysis.traits().estimands().get(data.outcomeKind())))
                        : "");
    }

    /** By label, those that no table shows, a line each. */
    Map<String, String> ownQuantities() {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Explanation result : results) {
            Analysis analysis = result.analysis();
            List<String> parts = new ArrayList<>();
            result.own().forEach((name, value) -> {
                boolean inDraws = RepeatedDraws.gives(result, name) && !name.equals("draws_failed");
                if (!name.matches("(?s)lower|upper|smd_.*") && !inDraws) {
                    parts.add(Words.printable(name) + " "
                            + (value == Math.rint(value) ? Numbers.format(value) : Numbers.significant(value, 4)));
                }
            });
            if (analysis.question().alpha() != question.alpha()) {
                parts.add("alpha " + Numbers.format(analysis.question().alpha()));
            }
            if (!parts.isEmpty()) {
                texts.put(analysis.label(), String.join("\n", parts));
            }
        }
        return texts;
    }

    /** The balance table of each distinct matching, by the methods that use it. */
    Map<String, TextTable> balances() {
        Map<List<List<String>>, List<String>> methods = new LinkedHashMap<>();
        for (Explanation result : results) {
            Map<String, Double> values = result.own();
            List<List<String>> rows = TrialFigures.balanced(result).stream()
                    .map(name -> List.of(
                            name,
                            Numbers.fixed(values.getOrDefault(KnownQuantities.BALANCE_BEFORE + name, Double.NaN), 3),
                            Numbers.fixed(values.getOrDefault(KnownQuantities.BALANCE_AFTER + name, Double.NaN), 3)))
                    .toList();
            if (!rows.isEmpty()) {
                methods.computeIfAbsent(rows, key -> new ArrayList<>())
                        .add(result.analysis().label());
            }
        }
        Map<String, TextTable> tables = new LinkedHashMap<>();
        methods.forEach((rows, labels) ->
                tables.put(Words.and(labels), new TextTable(List.of("covariate", "before", "after"), rows)));
        return tables;
    }
}
