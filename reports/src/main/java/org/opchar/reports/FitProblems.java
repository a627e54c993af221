package org.opchar.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.runner.MethodResult;
import org.opchar.runner.Results;
import org.opchar.runner.Results.CellResult;
import org.opchar.scenarios.plan.Cell;

/** Says in words which fits failed or fell back, even if none did. */
final class FitProblems {
    private static final int MOST_LINES = 20;

    private FitProblems() {}

    static List<String> describe(Results results) {
        List<String> lines = new ArrayList<>();
        section(lines, "Failed fits, counted as non-rejections", failures(results));
        section(lines, "Fits that used the method's fallback", fallbacks(results));
        return lines;
    }

    private static void section(List<String> lines, String title, List<String> items) {
        lines.add(title + (items.isEmpty() ? ": none" : ":"));
        items.stream().limit(MOST_LINES).forEach(item -> lines.add("  " + item));
        if (items.size() > MOST_LINES) {
            lines.add("  and " + (items.size() - MOST_LINES) + " more, in failures.csv");
        }
    }

    /** Each cell with failures, worst first, with the range in which its rejection rate could then lie. */
    private static List<String> failures(Results results) {
        record Entry(Cell cell, MethodResult method) {}
        double replicates = (double) results.plan().replicates();
        return results.cells().stream()
                .flatMap(cell -> cell.methods().stream().map(method -> new Entry(cell.cell(), method)))
                .filter(entry -> entry.method.failureCount() > 0)
                .sorted(Comparator.comparingLong(entry -> -entry.method.failureCount()))
                .map(entry -> entry.method.analysis().label() + " in " + entry.cell.describe() + ": "
                        + reasons(entry.method.failures())
                        + (!entry.method.analysis().traits().tests()
                                ? ""
                                : "; rejection rate " + Numbers.fixed(entry.method.rejections() / replicates, 4)
                                        + " to "
                                        + Numbers.fixed(
                                                (entry.method.rejections() + entry.method.failureCount()) / replicates,
                                                4)))
                .toList();
    }

    private static List<String> fallbacks(Results results) {
        List<String> lines = new ArrayList<>();
        for (int m = 0; m < results.plan().analyses().size(); m++) {
            Map<String, Long> counts = new TreeMap<>();
            long most = 0;
            for (CellResult cell : results.cells()) {
                cell.methods().get(m).fallbacks().forEach((reason, count) -> counts.merge(reason, count, Long::sum));
                most = Math.max(most, cell.methods().get(m).fallbackCount());
            }
            if (most > 0) {
                lines.add(results.plan().analyses().get(m).label() + ": " + reasons(counts) + "; at most "
                        + Numbers.significant(100.0 * most / results.plan().replicates(), 2) + "% of a cell");
            }
        }
        return lines;
    }

    private static String reasons(Map<String, Long> counts) {
        return counts.entrySet().stream()
                .map(entry -> Names.count(entry.getValue(), "fit") + " (" + entry.getKey() + ")")
                .collect(Collectors.joining(", "));
    }
}
