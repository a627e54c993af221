package org.opchar.reports.gate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opchar.core.analysis.RowName;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Check;
import org.opchar.scenarios.study.OutputColumns;

/** The gate's verdicts, for people and for programs. */
public final class GateReport {
    private static final int MOST_DETAILS = 20;
    private static final List<String> COLUMNS = List.of(
            "check",
            "scenario",
            "hypothesis",
            "method",
            "measure",
            "verdict",
            "value",
            "mcse",
            "at_least",
            "at_most",
            "detectable",
            "replicates_needed",
            "reason");

    private final Plan plan;
    private final CheckSuite standard;
    private final List<Verdict> verdicts;

    /** The verdicts on one method under one check. */
    record Case(String check, String method, List<Verdict> verdicts) {
        Verdict.Outcome outcome() {
            return worst(verdicts);
        }

        /** What did not pass, the worst first. */
        List<String> details() {
            return GateReport.details(verdicts);
        }
    }

    GateReport(Plan plan, CheckSuite standard, List<Verdict> verdicts) {
        this.plan = plan;
        this.standard = standard;
        this.verdicts = verdicts;
    }

    static List<String> columns(Plan plan) {
        return OutputColumns.withSwept(plan.columns(COLUMNS), plan.study().swept());
    }

    public boolean passed() {
        return outcome() == Verdict.Outcome.PASS;
    }

    /** A row for each side of each bound in each cell, and for each pooled test, whose scenario is empty. */
    public Table table() {
        TableBuilder table = new TableBuilder(columns(plan));
        for (Verdict verdict : verdicts) {
            Subject subject = verdict.subject();
            List<Object> row = new ArrayList<>(List.of(
                    subject.check(),
                    subject.scenario(),
                    subject.hypothesis().name(),
                    RowName.parse(subject.method(), plan.hasDesigns()),
                    subject.measure(),
                    Keywords.of(verdict.outcome()),
                    verdict.measured().value(),
                    verdict.measured().mcse(),
                    limit(verdict, false),
                    limit(verdict, true),
                    verdict.detectable(),
                    Double.isFinite(verdict.needed()) ? verdict.needed() : Double.NaN,
                    verdict.reason()));
            plan.study().swept().forEach(name -> row.add(subject.point().getOrDefault(name, Double.NaN)));
            table.add(row);
        }
        return table.build();
    }

    public String text() {
        List<String> lines = new ArrayList<>(List.of(
                plan.study().title(),
                plan.isExact()
                        ? "Exact sums over all outcomes"
                        : Names.count(plan.replicates(), "replicate") + ", seed " + plan.seed()
                                + "; the chance of a false alarm is at most "
                                + Words.percent(CheckSuite.FALSE_ALARMS)));
        cases().stream()
                .collect(Collectors.groupingBy(Case::check, LinkedHashMap::new, Collectors.toList()))
                .forEach((check, own) -> {
                    lines.addAll(List.of("", check + ": " + standard.describe(check)));
                    List<List<String>> rows = own.stream().map(this::row).toList();
                    new TextTable(List.of("  method", "verdict", "cells", "worst value", "would detect"), rows)
                            .render()
                            .lines()
                            .forEach(lines::add);
                });
        if (!passed()) {
            lines.add("");
            lines.addAll(details(verdicts));
        }
        lines.addAll(List.of("", conclusion()));
        return Words.lines(lines);
    }

    /** In the XML format of JUnit, with a test case for each check and method. */
    public String junit() {
        return JUnitXml.of(plan.study().title(), cases(), standard);
    }

    Verdict.Outcome outcome() {
        return worst(verdicts);
    }

    List<Verdict> verdicts() {
        return verdicts;
    }

    private String conclusion() {
        double needed = verdicts.stream()
                .mapToDouble(Verdict::needed)
                .filter(count -> !Double.isNaN(count))
                .max()
                .orElse(Double.NaN);
        return switch (outcome()) {
            case PASS -> plan.isExact() ? "Verdict: pass." : "Verdict: pass. " + standard.meaning();
            case UNDERPOWERED ->
                "Verdict: underpowered. It needs " + CheckEvaluator.replicates(needed)
                        + (standard instanceof Baseline ? " in both runs." : ".");
            case FAIL -> "Verdict: fail.";
        };
    }

    private List<Case> cases() {
        return verdicts.stream()
                .collect(Collectors.groupingBy(
                        verdict -> List.of(
                                verdict.subject().check(), verdict.subject().method()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(group -> new Case(group.getKey().get(0), group.getKey().get(1), group.getValue()))
                .sorted(Comparator.comparing((Case each) -> each.check().length())
                        .thenComparing(Case::check))
                .toList();
    }

    /** Of a baseline's many measures, one stands for all: the first with the worst verdict. */
    private List<String> row(Case each) {
        List<Verdict> cells = each.verdicts().stream()
                .filter(verdict -> !verdict.subject().scenario().isEmpty())
                .toList();
        List<Verdict> tested =
                cells.stream().filter(verdict -> verdict.bound().isPresent()).toList();
        String measure = tested.stream()
                .max(Comparator.comparing(Verdict::outcome))
                .map(verdict -> verdict.subject().measure())
                .orElse("");
        Optional<Verdict> worst = tested.stream()
                .filter(verdict -> verdict.subject().measure().equals(measure))
                .max(Comparator.comparingDouble(verdict ->
                        verdict.bound().orElseThrow().excess(verdict.measured().value())));
        return List.of(
                "  " + each.method(),
                Keywords.of(each.outcome()),
                ""
                        + cells.stream()
                                .map(Verdict::subject)
                                .map(subject -> List.of(subject.scenario(), subject.hypothesis(), subject.point()))
                                .distinct()
                                .count(),
                worst.map(verdict -> (standard instanceof Baseline ? measure + " " : "")
                                + Rounding.withError(verdict.measured(), ""))
                        .orElse("-"),
                worst.map(Verdict::detectable)
                        .filter(Double::isFinite)
                        .map(value -> Numbers.significant(value, 3))
                        .orElse("-"));
    }

    private static List<String> details(List<Verdict> verdicts) {
        List<String> bad = verdicts.stream()
                .filter(verdict -> verdict.outcome() != Verdict.Outcome.PASS)
                .sorted(Comparator.comparing(Verdict::outcome).reversed())
                .map(Verdict::describe)
                .toList();
        return Words.atMost(MOST_DETAILS, bad, "");
    }

    /** Nothing tested is never a pass. */
    private static Verdict.Outcome worst(List<Verdict> verdicts) {
        return verdicts.stream()
                .map(Verdict::outcome)
                .max(Comparator.naturalOrder())
                .orElse(Verdict.Outcome.FAIL);
    }

    private static double limit(Verdict verdict, boolean ceiling) {
        return verdict.bound()
                .filter(bound -> bound.ceiling() == ceiling)
                .map(Check.Bound::limit)
                .orElse(Double.NaN);
    }
}
