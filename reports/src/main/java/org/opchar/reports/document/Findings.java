package org.opchar.reports.document;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Problem;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.scenarios.study.Hypothesis;

/** What a run found, in sentences computed from its results. */
public record Findings(StoredRun run) {
    /** Whether a method held alpha in all the run's settings. */
    enum Standing {
        /** No setting is above alpha beyond Monte Carlo error. */
        HELD,
        /** Some are, but by no more than chance could give among so many. */
        DOUBTFUL,
        EXCEEDED
    }

    /** The statements about the methods together. */
    public List<String> overview() {
        List<String> sentences = new ArrayList<>();
        String settings = run.settings().size() == 1
                ? "the one setting"
                : "the " + Names.count(run.settings().size(), "setting");
        if (!run.has(Metric.TYPE1_ERROR)) {
            sentences.add("The study tests no null hypothesis, so it says nothing about type I error.");
        } else {
            List<String> held = labels(Standing.HELD);
            sentences.add(
                    held.isEmpty()
                            ? "No method held alpha throughout " + settings + "."
                            : Words.and(held) + " held alpha throughout " + settings
                                    + ": no type I error was above it beyond Monte Carlo error.");
            if (!labels(Standing.DOUBTFUL).isEmpty()) {
                sentences.add(Words.and(withWorst(Standing.DOUBTFUL))
                        + " went above alpha by so little that chance could explain it,"
                        + " given the number of settings. More replicates would settle it.");
            }
            if (!labels(Standing.EXCEEDED).isEmpty()) {
                sentences.add(Words.and(withWorst(Standing.EXCEEDED))
                        + " exceeded alpha in at least one setting, by more than chance explains.");
            }
        }
        long failures = run.problems().stream()
                .filter(Problem::failure)
                .mapToLong(Problem::count)
                .sum();
        if (failures > 0) {
            sentences.add(Names.count(failures, "fit")
                    + " failed. They count as non-rejections, which lowers type I error and power.");
        }
        run.manifest().warnings().forEach(warning -> sentences.add("Warning: " + warning + "."));
        return sentences;
    }

    /** For each method, where it did worst and what power it gained. */
    Map<String, String> byMethod() {
        Map<String, String> sentences = new LinkedHashMap<>();
        for (MethodFacts method : run.methods()) {
            sentences.put(
                    method.shown(),
                    (worst(Metric.TYPE1_ERROR, method, "Its type I error was highest")
                                    + gain(method)
                                    + worst(Metric.POWER, method, "Its power was lowest")
                                    + worst(run.metric("bias"), method, "Its bias was largest"))
                            .strip());
        }
        return sentences;
    }

    /** The most powerful method among those that did not exceed alpha, and what more power would cost. */
    List<String> conclusions() {
        if (!run.has(Metric.TYPE1_ERROR) || !run.has(Metric.POWER)) {
            return List.of("Choosing a method needs both type I error and power, and this study does not give both.");
        }
        List<MethodFacts> ranked = run.methodsWith(Metric.POWER).stream()
                .sorted(Comparator.comparingDouble(method -> -meanPower(method)))
                .toList();
        Optional<MethodFacts> safe = ranked.stream()
                .filter(method -> standing(method) != Standing.EXCEEDED)
                .findFirst();
        List<String> sentences = new ArrayList<>();
        sentences.add(
                safe.map(method -> "Among the methods not shown to exceed alpha, " + method.shown()
                                + " had the highest mean power, "
                                + Numbers.fixed(meanPower(method), 2) + ". It reached the target of "
                                + Numbers.format(run.targetPower()) + " in "
                                + run.settings().stream()
                                        .filter(setting -> setting.get(Metric.POWER, method.label())
                                                        .value()
                                                >= run.targetPower())
                                        .count()
                                + " of " + Names.count(run.settings().size(), "setting") + ".")
                        .orElse(
                                "Every method exceeded alpha somewhere, so a choice among them rests on how much excess is acceptable."));
        if (!safe.equals(Optional.of(ranked.get(0)))) {
            MethodFacts best = ranked.get(0);
            sentences.add(best.shown() + " had the highest mean power of all, " + Numbers.fixed(meanPower(best), 2)
                    + ", but its type I error reached "
                    + highestError(best) + ".");
        }
        return sentences;
    }

    /** The study's benchmark if it does not borrow, else the first method that does not, else the benchmark after all. */
    MethodFacts benchmark() {
        return run.methods().stream()
                .min(Comparator.comparing(MethodFacts::borrows)
                        .thenComparing(method -> !method.label().equals(run.benchmark())))
                .orElseThrow();
    }

    Standing standing(MethodFacts method) {
        double chance = run.settings().stream()
                .flatMap(setting -> setting.row(Hypothesis.H0, method.label()).stream())
                .mapToDouble(MethodRow::chanceAtAlpha)
                .min()
                .orElse(1);
        // Bonferroni's bound holds however the settings depend on each other.
        return chance > MethodRow.FALSE_MARK
                ? Standing.HELD
                : chance * run.settings().size() > MethodRow.FALSE_MARK ? Standing.DOUBTFUL : Standing.EXCEEDED;
    }

    private List<String> labels(Standing standing) {
        return run.methodsWith(Metric.TYPE1_ERROR).stream()
                .filter(method -> standing(method) == standing)
                .map(MethodFacts::shown)
                .toList();
    }

    private List<String> withWorst(Standing standing) {
        return run.methodsWith(Metric.TYPE1_ERROR).stream()
                .filter(method -> standing(method) == standing)
                .map(method -> method.shown() + " (up to " + highestError(method) + ")")
                .toList();
    }

    private String highestError(MethodFacts method) {
        return Rounding.value(run.worst(Metric.TYPE1_ERROR, method.label()).get(Metric.TYPE1_ERROR, method.label()));
    }

    private String worst(Metric metric, MethodFacts method, String start) {
        if (!run.methodsWith(metric).contains(method)) {
            return "";
        }
        Setting setting = run.worst(metric, method.label());
        String value = Rounding.value(setting.get(metric, method.label()));
        return run.settings().size() == 1
                ? " " + start.replaceFirst("\\w+$", value) + "."
                : " " + start + " in " + setting.describe().replaceFirst(", (.*)", " ($1)") + ", at " + value + ".";
    }

    private String gain(MethodFacts method) {
        MethodFacts benchmark = benchmark();
        if (method.equals(benchmark)) {
            return benchmark.borrows()
                    ? " It is the benchmark, although it borrows."
                    : " It is the no-borrowing benchmark.";
        }
        var gains = run.settings().stream()
                .mapToDouble(setting -> 100
                        * (setting.get(Metric.POWER, method.label()).value()
                                - setting.get(Metric.POWER, benchmark.label()).value()))
                .summaryStatistics();
        if (Double.isNaN(gains.getAverage())) {
            return "";
        }
        return " Against " + benchmark.label() + ", it " + (gains.getAverage() < 0 ? "lost " : "gained ")
                + Numbers.fixed(Math.abs(gains.getAverage()), 1)
                + " percentage points of power"
                + (gains.getCount() == 1
                        ? "."
                        : " on average (from " + signed(gains.getMin()) + " to " + signed(gains.getMax()) + ").");
    }

    private double meanPower(MethodFacts method) {
        return run.settings().stream()
                .mapToDouble(
                        setting -> setting.get(Metric.POWER, method.label()).value())
                .average()
                .orElseThrow();
    }

    private static String signed(double value) {
        return (value < 0 ? "−" : "+") + Numbers.fixed(Math.abs(value), 1);
    }
}
