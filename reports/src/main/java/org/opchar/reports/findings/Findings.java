package org.opchar.reports.findings;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;

/** What a run found, in sentences computed from its results. */
public record Findings(StoredRun run) {
    public static final double NOTABLE_FALLBACKS = 0.01;

    /** Each value of a swept option makes a method of its own. */
    public static Findings of(StoredRun run) {
        return new Findings(run.byVariant());
    }

    /** The statements about the methods together. */
    public List<String> overview() {
        List<String> sentences = new ArrayList<>();
        if (!run.has(Metric.TYPE1_ERROR)) {
            sentences.add("The study tests no null hypothesis, so it says nothing about type I error.");
            return sentences;
        }
        int nulls = run.counting(Metric.TYPE1_ERROR).size();
        if (nulls == 0) {
            sentences.add("Every setting has a true effect under H0, so the study says nothing about type I error.");
            return sentences;
        }
        String everywhere = nulls == 1
                ? ""
                : run.isComplete()
                        ? " in all " + Names.count(nulls, "setting")
                        : " in all the settings that they ran in";
        Map<Standing, List<MethodFacts>> groups = run.methods().stream()
                .filter(method -> run.worst(Metric.TYPE1_ERROR, method.label()).isPresent())
                .collect(Collectors.groupingBy(method -> Standing.of(run, method.label())));
        List<MethodFacts> held = groups.getOrDefault(Standing.HELD, List.of());
        List<MethodFacts> doubtful = groups.getOrDefault(Standing.DOUBTFUL, List.of());
        List<MethodFacts> exceeded = groups.getOrDefault(Standing.EXCEEDED, List.of());
        sentences.add(
                held.isEmpty()
                        ? "No method held alpha" + everywhere + "."
                        : Words.and(held.stream().map(this::name).toList()) + " held alpha" + everywhere
                                + (run.isExact() ? "." : whatPasses()));
        if (!doubtful.isEmpty()) {
            sentences.add("Above alpha, but by so little that chance could explain it among this many settings: "
                    + reaching(doubtful) + ". More replicates would settle it.");
        }
        if (!exceeded.isEmpty()) {
            sentences.add("Above alpha" + (run.isExact() ? ": " : " by more than chance explains: ")
                    + reaching(exceeded) + ".");
        }
        return sentences;
    }

    private String whatPasses() {
        double alpha = run.question().alpha();
        return ": no type I error was above it beyond Monte Carlo error. At this number of replicates, rates up to "
                + Numbers.significant(MethodRow.highestUnmarked(run.manifest().replicates(), alpha), 3)
                + " pass for an alpha of " + Numbers.format(alpha) + ".";
    }

    /** For each method, where it did worst and what power it gained. */
    public Map<String, String> byMethod() {
        Map<String, String> sentences = new LinkedHashMap<>();
        for (MethodFacts method : run.methods()) {
            sentences.put(
                    name(method),
                    (worst(Metric.TYPE1_ERROR, method, "type I error", "highest")
                                    + gain(method)
                                    + worst(Metric.POWER, method, "power", "lowest")
                                    + worst(run.metric("bias"), method, "bias", "largest")
                                    + patients(method))
                            .strip());
        }
        return sentences;
    }

    /** The study's benchmark if it does not borrow, else the first method that does not, else the benchmark after all. */
    public MethodFacts benchmark() {
        return run.methods().stream()
                .min(Comparator.comparing(MethodFacts::borrows)
                        .thenComparing(method -> !method.label().equals(run.benchmark())))
                .orElseThrow();
    }

    /** The reasons to distrust the findings. */
    public List<String> caveats() {
        List<String> sentences =
                new ArrayList<>(Headline.cautions(run.manifest().warnings()));
        if (run.mostFailed() > 0) {
            sentences.add(
                    "Fits failed, in up to " + Words.percent(run.mostFailed())
                            + " of a setting's trials. They count as non-rejections, which lowers both type I error and power.");
        }
        if (run.mostFellBack() >= NOTABLE_FALLBACKS) {
            sentences.add("A method used its fallback in up to " + Words.percent(run.mostFellBack())
                    + " of a setting's trials, so its results there are partly the fallback's. See Failures.");
        }
        FitProblems.atInterimLooks(run).ifPresent(sentences::add);
        if (run.methods().stream().anyMatch(method -> !run.level(method.label()).equals(Metric.TYPE1_ERROR))) {
            sentences.add(
                    "A level is judged with the futility rule overruled. The figures and the power are of trials that obey it.");
        }
        int falseNulls =
                run.settings().size() - run.counting(Metric.TYPE1_ERROR).size();
        if (falseNulls > 0 && falseNulls < run.settings().size()) {
            sentences.add("The statements on type I error leave out " + Names.count(falseNulls, "setting")
                    + " in which H0 has a true effect.");
        }
        int idle = run.settings().size() - run.counting(Metric.POWER).size();
        if (idle > 0) {
            sentences.add(
                    idle == run.settings().size()
                            ? "No setting has a true benefit under H1, so the study says nothing about power."
                            : "The statements on power leave out " + Names.count(idle, "setting")
                                    + " in which H1 has no true benefit.");
        }
        return sentences;
    }

    private String reaching(List<MethodFacts> methods) {
        return Words.and(methods.stream()
                .map(method -> name(method) + " reached " + highestError(method))
                .toList());
    }

    String name(MethodFacts method) {
        return method.shown()
                + (method.alpha() == run.question().alpha()
                        ? ""
                        : " at its own alpha of " + Numbers.format(method.alpha()));
    }

    private String highestError(MethodFacts method) {
        return Rounding.value(run.worstLevel(method.label()));
    }

    /** Names only the swept parameters that the method's results there depend on. */
    private String worst(Metric metric, MethodFacts method, String noun, String extreme) {
        Setting worst = run.worst(metric, method.label()).orElse(null);
        if (worst == null) {
            return "";
        }
        Function<Setting, Optional<Map<String, MonteCarloEstimate>>> results =
                setting -> setting.row(metric.hypothesis(), method.label()).map(MethodRow::measures);
        List<Setting> same = run.counting(metric).stream()
                .filter(setting -> setting.scenario().equals(worst.scenario())
                        && results.apply(setting).equals(results.apply(worst)))
                .toList();
        String value = Rounding.value(worst.get(metric, method.label()));
        if (same.size() == run.counting(metric).size()) {
            return " Its " + noun + " was " + value + (same.size() > 1 ? " throughout." : ".");
        }
        String point = run.swept().stream()
                .filter(name -> !worst.idle().contains(name))
                .filter(name -> same.stream()
                                .map(setting -> setting.point().get(name))
                                .distinct()
                                .count()
                        == 1)
                .map(name -> name + " = "
                        + Numbers.format(requireNonNull(worst.point().get(name))))
                .collect(Collectors.joining(", "));
        return " Its " + noun + " was " + extreme + " in " + worst.scenario()
                + (point.isEmpty() ? "" : " (" + point + ")") + ", at " + value + ".";
    }

    private String patients(MethodFacts method) {
        List<String> ranges = new ArrayList<>();
        for (Hypothesis hypothesis : run.manifest().hasDesigns() ? run.hypotheses() : Set.<Hypothesis>of()) {
            var patients = run.settings().stream()
                    .mapToDouble(setting -> setting.get(
                                    Metric.of(DesignMeasure.EXPECTED_PATIENTS, hypothesis), method.label())
                            .value())
                    .filter(Double::isFinite)
                    .summaryStatistics();
            ranges.add(Words.range(Numbers.fixed(patients.getMin(), 0), Numbers.fixed(patients.getMax(), 0))
                    + " patients under " + hypothesis);
        }
        return ranges.isEmpty() ? "" : " On average it enrolled " + Words.and(ranges) + ".";
    }

    private String gain(MethodFacts method) {
        MethodFacts benchmark = benchmark();
        if (method.equals(benchmark)) {
            return benchmark.borrows()
                    ? " It is the benchmark, although it borrows."
                    : " It is the no-borrowing benchmark.";
        }
        var gains = run.counting(Metric.POWER).stream()
                .mapToDouble(setting -> 100 * (power(setting, method) - power(setting, benchmark)))
                .filter(Double::isFinite)
                .summaryStatistics();
        if (gains.getCount() == 0) {
            return "";
        }
        if (gains.getMin() == 0 && gains.getMax() == 0) {
            return " Its power was that of " + benchmark.label() + ".";
        }
        List<Setting> shared = run.counting(Metric.POWER).stream()
                .filter(setting -> Double.isFinite(power(setting, method) - power(setting, benchmark)))
                .toList();
        boolean clear = new Contrasts(Metric.POWER, shared).differ(method.label(), benchmark.label());
        String spread = gains.getMin() == gains.getMax()
                ? "."
                : " on average (from " + signed(gains.getMin()) + " to " + signed(gains.getMax()) + ").";
        return !clear
                ? " Its power was " + (run.isExact() ? "" : "within Monte Carlo error of ") + "that of "
                        + benchmark.label() + spread
                : " Against " + benchmark.label() + ", it "
                        + (gains.getAverage() < 0 && !points(gains.getAverage()).equals(points(0))
                                ? "lost "
                                : "gained ")
                        + points(gains.getAverage())
                        + " percentage points of power"
                        + spread;
    }

    private static double power(Setting setting, MethodFacts method) {
        return setting.get(Metric.POWER, method.label()).value();
    }

    /** The allowance rounds equal and opposite halves alike. */
    private static String points(double value) {
        return Numbers.fixed(Math.abs(value) + 1e-9, 1);
    }

    private static String signed(double value) {
        return (value < 0 ? "−" : "+") + points(value);
    }
}
