package org.opchar.reports.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.TextTable;
import org.opchar.reports.format.Words;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.ImpliedOutcomes;
import org.opchar.scenarios.plan.ImpliedOutcomes.Group;
import org.opchar.scenarios.plan.Plan;

/** What {@code validate} shows of a study: the outcome of each arm and external study, under each hypothesis. */
public record Implications(Plan plan) {
    private static final int MOST_SCENARIOS = 30;
    private static final int MOST_GROUPS = 12;
    private static final int PATIENTS = 120_000;
    private static final int FEWEST_PATIENTS = 5_000;
    private static final int MOST_PATIENTS = 60_000;

    /** A table for each scenario, at the sweep's point that is nearest to the parameters' own values. */
    public String text() {
        List<String> scenarios =
                plan.cells().stream().map(Cell::scenario).distinct().toList();
        int cells = Math.min(MOST_SCENARIOS, scenarios.size())
                * plan.study().hypotheses().size();
        int patients = Math.max(FEWEST_PATIENTS, Math.min(MOST_PATIENTS, PATIENTS / cells));
        List<List<ImpliedOutcomes>> shown = scenarios.stream()
                .limit(MOST_SCENARIOS)
                .map(name -> plan.centralCells(name).stream()
                        .map(cell -> ImpliedOutcomes.of(cell, patients))
                        .toList())
                .toList();
        List<String> lines = new ArrayList<>();
        shown.forEach(own -> lines.addAll(lines(own)));
        if (lines.stream().anyMatch(line -> line.endsWith(")"))) {
            lines.addAll(List.of("", "Values with a Monte Carlo SE in brackets are from a short simulation."));
        }
        if (scenarios.size() > MOST_SCENARIOS) {
            lines.add(Names.count(scenarios.size() - MOST_SCENARIOS, "more scenario")
                    + " can be shown by selecting them.");
        }
        return Words.lines(lines);
    }

    private static List<String> lines(List<ImpliedOutcomes> hypotheses) {
        ImpliedOutcomes first = hypotheses.get(0);
        OutcomeKind kind = first.kind();
        List<String> headers = new ArrayList<>(List.of("", "patients"));
        for (ImpliedOutcomes each : hypotheses) {
            String under = " under " + each.cell().hypothesis();
            headers.addAll(
                    kind.hasEvents()
                            ? List.of("median" + under, "events" + under)
                            : List.of(kind.summaryName() + under));
        }
        List<List<String>> rows = new ArrayList<>();
        for (Group group :
                first.groups().subList(0, Math.min(MOST_GROUPS, first.groups().size()))) {
            List<String> row = new ArrayList<>(List.of(
                    group.external() ? group.name() : group.name() + " arm", Numbers.fixed(group.patients(), 0)));
            for (ImpliedOutcomes each : hypotheses) {
                List<String> cells = each.groups().stream()
                        .filter(other -> other.name().equals(group.name()) && other.external() == group.external())
                        .findFirst()
                        .map(same -> List.of(value(same), Numbers.fixed(100 * same.events(), 0) + "%"))
                        .orElse(List.of("", ""));
                row.addAll(cells.subList(0, kind.hasEvents() ? 2 : 1));
            }
            rows.add(row);
        }
        List<String> lines = new ArrayList<>(List.of(
                "",
                "Scenario " + first.cell().scenario()
                        + first.cell().point().entrySet().stream()
                                .map(value -> ", " + value.getKey() + " = " + Numbers.format(value.getValue()))
                                .collect(Collectors.joining())));
        lines.addAll(new TextTable(headers, rows).render().lines().toList());
        if (first.groups().size() > MOST_GROUPS) {
            lines.add("and " + (first.groups().size() - MOST_GROUPS) + " more");
        }
        return lines;
    }

    /** Rounded to what its simulation supports. */
    public static String value(Group group) {
        if (Double.isInfinite(group.value())) {
            return "not reached";
        }
        return group.error() > 0 && Double.isFinite(group.error())
                ? Rounding.withError(new MonteCarloEstimate(group.value(), group.error(), 1), "")
                : (group.error() == 0 ? "" : "about ") + Numbers.significant(group.value(), group.error() == 0 ? 4 : 2);
    }
}
