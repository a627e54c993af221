package org.opchar.reports.document;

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
    static final double NOTABLE_FALLBACKS = 0.01;

    /** Each value of a swept option makes a method of its own. */
    public static Findings of(StoredRun run) {
        return new Findings(run.byVariant());
    }

    /** Whether a method held the study's alpha in all the run's settings. */
    enum Standing {
        /** No setting is above alpha beyond Monte Carlo error. */
        HELD,
        /** Some are, but by no more than chance could give among so many. */
        DOUBTFUL,
        EXCEEDED
    }

    /** The statements about the methods together, after any reasons to distrust them. */
    public List<String> overview() {
        List<String> sentences = caveats();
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
                .collect(Collectors.groupingBy(this::standing));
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
    Map<String, String> byMethod() {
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

    /** The most powerful method among those that did not exceed the study's alpha, and what more power would cost. */
    List<String> conclusions() {
        if (!run.hasBothRates()) {
            return List.of("Which method? needs both type I error and power, and this study does not give both.");
        }
        if (!run.isComplete()) {
            return List.of(
                    "The methods ran in different scenarios, so their mean powers do not compare; see the curves for each scenario.");
        }
        List<MethodFacts> ranked = run.methodsWith(Metric.POWER).stream()
                .filter(method -> run.worst(Metric.TYPE1_ERROR, method.label()).isPresent())
                .sorted(Comparator.comparingDouble(method -> -meanPower(method)))
                .toList();
        Optional<MethodFacts> safe = ranked.stream()
                .filter(method -> standing(method) != Standing.EXCEEDED && !method.invalid())
                .findFirst();
        String power = run.counting(Metric.POWER).size() == 1 ? "power" : "mean power";
        List<String> sentences = new ArrayList<>();
        sentences.add(
                safe.map(method -> "Among the methods not shown to exceed the study's alpha, " + name(method)
                                + " had the highest " + power + ", " + Numbers.fixed(meanPower(method), 2) + ". "
                                + target(method))
                        .orElse(
                                "No method kept to the study's alpha, so a choice among them rests on how much excess is acceptable."));
        if (!safe.equals(Optional.of(ranked.get(0)))) {
            MethodFacts best = ranked.get(0);
            sentences.add(name(best) + " had the highest " + power + " of all, " + Numbers.fixed(meanPower(best), 2)
                    + (best.invalid()
                            ? ", but it is not a valid test."
                            : ", but its type I error reached " + highestError(best) + "."));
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

    /** Bonferroni's bound holds however the settings depend on each other. Those with identical results are one test. */
    private Standing standing(MethodFacts method) {
        List<MethodRow> rows = run.settings().stream()
                .filter(setting -> setting.counts(Metric.TYPE1_ERROR, method.label()))
                .flatMap(setting -> setting.row(Hypothesis.H0, method.label()).stream())
                .toList();
        double chance =
                rows.stream().mapToDouble(MethodRow::chanceAtAlpha).min().orElse(1);
        if (chance > MonteCarloEstimate.FALSE_MARK) {
            return Standing.HELD;
        }
        return chance * rows.stream().map(MethodRow::measures).distinct().count() > MonteCarloEstimate.FALSE_MARK
                ? Standing.DOUBTFUL
                : Standing.EXCEEDED;
    }

    private List<String> caveats() {
        List<String> sentences = new ArrayList<>();
        run.manifest().warnings().forEach(warning -> sentences.add("Warning: " + warning + "."));
        if (run.mostFailed() > 0) {
            sentences.add(
                    "Fits failed, in up to " + Words.percent(run.mostFailed())
                            + " of a setting's trials. They count as non-rejections, which lowers both type I error and power below.");
        }
        if (run.mostFellBack() >= NOTABLE_FALLBACKS) {
            sentences.add("A method used its fallback in up to " + Words.percent(run.mostFellBack())
                    + " of a setting's trials, so its results there are partly the fallback's. See Failures.");
        }
        FitProblems.atInterimLooks(run).ifPresent(sentences::add);
        if (run.manifest().hasDesigns() && run.has(Metric.TYPE1_IGNORING_FUTILITY)) {
            sentences.add(
                    "The rates here are of trials that obey their futility rule. A regulator may ask for the type I error with it overruled, which is among the results.");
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

    private String name(MethodFacts method) {
        return method.shown()
                + (method.alpha() == run.question().alpha()
                        ? ""
                        : " at its own alpha of " + Numbers.format(method.alpha()));
    }

    private String highestError(MethodFacts method) {
        return Rounding.value(
                run.worst(Metric.TYPE1_ERROR, method.label()).orElseThrow().get(Metric.TYPE1_ERROR, method.label()));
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
        return " Against " + benchmark.label() + ", it "
                + (gains.getAverage() < 0 && !points(gains.getAverage()).equals(points(0)) ? "lost " : "gained ")
                + points(gains.getAverage())
                + " percentage points of power"
                + (gains.getMin() == gains.getMax()
                        ? "."
                        : " on average (from " + signed(gains.getMin()) + " to " + signed(gains.getMax()) + ").");
    }

    private String target(MethodFacts method) {
        List<Setting> powered = run.counting(Metric.POWER);
        long reached = powered.stream()
                .filter(setting -> power(setting, method) >= run.targetPower())
                .count();
        String target = "the target of " + Numbers.format(run.targetPower());
        return powered.size() == 1
                ? "That " + (reached == 1 ? "reaches " : "falls short of ") + target + "."
                : "It reached " + target + " in " + reached + " of " + Names.count(powered.size(), "setting") + ".";
    }

    private double meanPower(MethodFacts method) {
        return run.counting(Metric.POWER).stream()
                .mapToDouble(setting -> power(setting, method))
                .average()
                .orElseThrow();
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
