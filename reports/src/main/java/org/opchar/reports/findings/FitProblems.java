package org.opchar.reports.findings;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.measures.Measure;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Problem;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;

/** Says in words which fits failed or fell back. */
public final class FitProblems {
    private static final int MOST_LINES = 20;

    private FitProblems() {}

    /** The cells with failures, worst first, each with the range in which its rejection rate could then lie. */
    public static List<String> failures(StoredRun run) {
        Collection<List<Problem>> cells = run.problems().stream()
                .filter(Problem::failure)
                .collect(Collectors.groupingBy(
                        problem -> List.of(problem.setting().labels(), problem.hypothesis(), problem.method()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
        List<String> lines = cells.stream()
                .sorted(Comparator.comparingDouble(
                        cell -> -row(cell.get(0)).share(true, run.manifest().evaluation())))
                .map(FitProblems::failedCell)
                .toList();
        return Words.atMost(MOST_LINES, lines, ", in failures.csv");
    }

    public static List<String> fallbacks(StoredRun run) {
        List<String> lines = new ArrayList<>();
        for (Manifest.MethodFacts method : run.methods()) {
            List<Problem> own = run.problems().stream()
                    .filter(problem -> !problem.failure() && problem.method().equals(method.label()))
                    .toList();
            own.stream()
                    .mapToDouble(
                            problem -> row(problem).share(false, run.manifest().evaluation()))
                    .max()
                    .ifPresent(most -> lines.add(
                            method.label() + ": " + reasons(own) + "; at most " + Words.percent(most) + " of a cell"));
        }
        return lines;
    }

    /** Such fits are not among the failures, which are those at the deciding look. */
    public static Optional<String> atInterimLooks(StoredRun run) {
        Map<String, Double> shares = new LinkedHashMap<>();
        run.settings()
                .forEach(setting -> setting.rows()
                        .values()
                        .forEach(cell -> cell.forEach((label, row) -> {
                            MonteCarloEstimate share = row.measures().get(DesignMeasure.INTERIM_FAILURE_RATE.key());
                            if (run.manifest().hasDesigns()
                                    && share != null
                                    && share.value() >= Findings.NOTABLE_FALLBACKS / 100) {
                                shares.merge(label, share.value(), Math::max);
                            }
                        })));
        return shares.values().stream()
                .max(Double::compare)
                .map(most -> "At an interim look, a fit failed in up to " + Words.percent(most)
                        + " of a setting's trials, and the trial went on (" + Names.list(shares.keySet()) + ").");
    }

    private static String failedCell(List<Problem> problems) {
        Problem first = problems.get(0);
        MonteCarloEstimate rate = row(first).measures().get(Measure.REJECTION_RATE.key());
        return first.method() + " in " + first.setting().describe() + ", " + first.hypothesis() + ": "
                + reasons(problems)
                + (rate == null
                        ? ""
                        : "; rejection rate " + Numbers.fixed(rate.value(), 4) + " to "
                                + Numbers.fixed(rate.value() + row(first).share(true, rate.basis()), 4));
    }

    private static MethodRow row(Problem problem) {
        return problem.setting().row(problem.hypothesis(), problem.method()).orElseThrow();
    }

    private static String reasons(List<Problem> problems) {
        return problems.stream()
                .collect(Collectors.groupingBy(Problem::reason, TreeMap::new, Collectors.summingLong(Problem::count)))
                .entrySet()
                .stream()
                .map(entry -> Names.count(entry.getValue(), "fit") + " (" + entry.getKey() + ")")
                .collect(Collectors.joining(", "));
    }
}
