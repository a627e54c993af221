package org.opchar.reports.stored;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.method.Question;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.OutputColumns;

/**
 * A run, read back from its folder.
 *
 * @param methods as they were run; with designs, each row counts as a method, under the label of its {@link RowName}
 * @param benchmark the label of the method that differences are taken from
 */
public record StoredRun(
        Manifest manifest,
        String title,
        String description,
        Question question,
        double targetPower,
        List<MethodFacts> methods,
        String benchmark,
        List<String> swept,
        List<Setting> settings,
        List<Problem> problems) {

    public static StoredRun read(Path folder) {
        return new RunReader(folder).read();
    }

    /** The same run with other results, in which every method is held to the study's alpha. */
    public StoredRun atStudyAlpha(List<Setting> others) {
        List<MethodFacts> held = methods.stream()
                .map(method -> method.with(method.label(), question.alpha()))
                .toList();
        return new StoredRun(
                manifest, title, description, question, targetPower, held, benchmark, swept, others, problems);
    }

    /** The same results, where each of a method's {@link Variants} is a method with its own label. */
    public StoredRun byVariant() {
        return byVariant(manifest.variants().names());
    }

    /** The same for the variants that these parameters make. They are then no longer swept. */
    public StoredRun byVariant(List<String> parameters) {
        List<String> split = manifest.variants().names().stream()
                .filter(parameters::contains)
                .toList();
        if (split.isEmpty()) {
            return this;
        }
        List<String> rest = swept.stream().filter(name -> !split.contains(name)).toList();
        Map<String, MethodFacts> named = new LinkedHashMap<>();
        Map<List<Object>, Setting> merged = new LinkedHashMap<>();
        for (MethodFacts method : methods) {
            for (Setting setting : settings) {
                String name = manifest.variants()
                        .at(method.label(), setting.without(rest).point())
                        .name();
                Setting common = setting.without(split);
                Setting target = merged.computeIfAbsent(
                        List.of(common.scenario(), common.point()),
                        key -> common.withRows(new EnumMap<>(Hypothesis.class))
                                .withMisnamed(common.misnamed(), new HashSet<>()));
                if (!setting.counts(Metric.TYPE1_ERROR, method.label())) {
                    target.falseNulls().add(name);
                }
                for (Hypothesis hypothesis : setting.rows().keySet()) {
                    Map<String, MethodRow> cell =
                            target.rows().computeIfAbsent(hypothesis, key -> new LinkedHashMap<>());
                    setting.row(hypothesis, method.label()).ifPresent(row -> {
                        cell.put(name, row);
                        named.putIfAbsent(name, method.with(name, method.alpha()));
                    });
                }
            }
        }
        return new StoredRun(
                manifest,
                title,
                description,
                question,
                targetPower,
                List.copyOf(named.values()),
                benchmark,
                rest,
                List.copyOf(merged.values()),
                problems);
    }

    /** The names of its designs; none in a run without any. */
    public List<String> designs() {
        return manifest.hasDesigns()
                ? List.copyOf(manifest.study().getAsJsonObject("designs").keySet())
                : List.of();
    }

    /** The same results for tables, where each setting comes once for each design, with a row for each method. */
    public StoredRun byDesign() {
        if (!manifest.hasDesigns()) {
            return this;
        }
        List<Setting> apart = settings.stream()
                .flatMap(setting -> designs().stream().map(setting::under))
                .filter(setting -> !setting.rows().isEmpty())
                .toList();
        Map<String, MethodFacts> plain = new LinkedHashMap<>();
        methods.forEach(row -> plain.computeIfAbsent(
                RowName.parse(row.label(), true).method(), label -> row.with(label, row.alpha())));
        return new StoredRun(
                manifest,
                title,
                description,
                question,
                targetPower,
                List.copyOf(plain.values()),
                RowName.parse(benchmark, true).method(),
                swept,
                apart,
                problems);
    }

    /** The same run with other settings, which sweep these parameters. */
    public StoredRun with(List<String> parameters, List<Setting> others) {
        return new StoredRun(
                manifest, title, description, question, targetPower, methods, benchmark, parameters, others, problems);
    }

    /** The label of the row that a row of one of its tables is about. */
    public String label(StoredRow row) {
        return row.name(manifest.hasDesigns()).label();
    }

    /** A method's label with its marks. */
    public String shown(String label) {
        return methods.stream()
                .filter(method -> method.label().equals(label))
                .map(MethodFacts::shown)
                .findFirst()
                .orElse(label);
    }

    /** The row that shows what this one gains by borrowing: one of its design that tests and borrows nothing, if possible the benchmark. */
    public Optional<MethodFacts> withoutBorrowing(String label) {
        return methodsWith(Metric.POWER).stream()
                .filter(other -> !other.borrows()
                        && !other.invalid()
                        && row(other.label()).design().equals(row(label).design()))
                .min(Comparator.comparing(other ->
                        !row(other.label()).method().equals(row(benchmark).method())));
    }

    /** The type I error that a row is judged by. A futility rule does not bind, except in Simon's design. */
    public Metric level(String label) {
        String design = row(label).design();
        boolean mayOverrule = !design.isEmpty()
                && manifest.study().getAsJsonObject("designs").get(design) instanceof JsonObject keys
                && !keys.has("simon");
        return mayOverrule && worst(Metric.TYPE1_IGNORING_FUTILITY, label).isPresent()
                ? Metric.TYPE1_IGNORING_FUTILITY
                : Metric.TYPE1_ERROR;
    }

    /** The highest value of that; unknown if the row tested no true null hypothesis. */
    public MonteCarloEstimate worstLevel(String label) {
        return worst(level(label), label)
                .map(setting -> setting.get(level(label), label))
                .orElse(MonteCarloEstimate.UNKNOWN);
    }

    /** A label's design and method. */
    public RowName row(String label) {
        return RowName.parse(label, manifest.hasDesigns() && label.contains(":"));
    }

    /** The methods that have the metric somewhere. */
    public List<MethodFacts> methodsWith(Metric metric) {
        return methods().stream()
                .filter(method -> settings.stream()
                        .anyMatch(setting -> !Double.isNaN(
                                setting.get(metric, method.label()).value())))
                .toList();
    }

    /** Whether every method ran in every setting, so that their means over the settings compare. */
    public boolean isComplete() {
        return settings.stream().allMatch(setting -> methods.stream().allMatch(method -> setting.ran(method.label())));
    }

    public boolean has(Metric metric) {
        return !methodsWith(metric).isEmpty();
    }

    public Set<Hypothesis> hypotheses() {
        return settings.get(0).rows().keySet();
    }

    /** A measure under H1, or under H0 if the study has no H1. */
    public Metric metric(String name) {
        return Metric.named(name, Collections.max(hypotheses()));
    }

    /** Those of type I error, power, bias and rMSE that the run has. */
    public List<Metric> mainMetrics() {
        return Stream.of("type1_error", "power", "bias", "rmse")
                .map(this::metric)
                .filter(this::has)
                .toList();
    }

    /** What designs cost, as far as the run has it: expected patients under each hypothesis, then expected duration. */
    public List<Metric> costMetrics() {
        return Stream.of(DesignMeasure.EXPECTED_PATIENTS, DesignMeasure.EXPECTED_DURATION)
                .flatMap(measure -> hypotheses().stream().map(hypothesis -> Metric.of(measure, hypothesis)))
                .filter(metric -> manifest.hasDesigns() && has(metric))
                .toList();
    }

    /** The settings in which the metric is what its name says: see {@link Setting#counts}. */
    public List<Setting> counting(Metric metric) {
        return settings.stream().filter(setting -> setting.counts(metric)).toList();
    }

    /** Whether some setting gives a true type I error, and some gives true power. */
    public boolean hasBothRates() {
        return Stream.of(Metric.TYPE1_ERROR, Metric.POWER)
                .allMatch(metric -> has(metric) && !counting(metric).isEmpty());
    }

    /** The largest Monte Carlo error of the metric in these settings, if any is known. */
    public OptionalDouble largestError(Metric metric, List<Setting> among) {
        return among.stream()
                .flatMap(setting -> methods().stream().map(method -> setting.get(metric, method.label())))
                .mapToDouble(MonteCarloEstimate::mcse)
                .filter(Double::isFinite)
                .max();
    }

    /** Whether its results are sums over all outcomes. */
    public boolean isExact() {
        return manifest.evaluation() instanceof Evaluation.Enumerated;
    }

    /** The largest share of any cell's fits that failed. */
    public double mostFailed() {
        return largestShare(true);
    }

    public double mostFellBack() {
        return largestShare(false);
    }

    private double largestShare(boolean failed) {
        return settings.stream()
                .flatMap(setting -> setting.rows().values().stream())
                .flatMap(cell -> cell.values().stream())
                .mapToDouble(row -> row.share(failed, manifest.evaluation()))
                .max()
                .orElse(0);
    }

    /** The setting in which the method does worst on a metric; empty if it has it in none that counts. */
    public Optional<Setting> worst(Metric metric, String method) {
        return counting(metric).stream()
                .filter(setting -> setting.counts(metric, method)
                        && !Double.isNaN(setting.get(metric, method).value()))
                .max(Comparator.comparingDouble(
                        setting -> metric.badness(setting.get(metric, method).value())));
    }

    /** The parameters' own values, which a sweep or a hypothesis may replace. */
    public Map<String, Double> parameters() {
        Map<String, Double> own = new LinkedHashMap<>();
        if (manifest.study().get("parameters") instanceof JsonObject parameters) {
            parameters
                    .entrySet()
                    .forEach(each -> own.put(each.getKey(), each.getValue().getAsDouble()));
        }
        return own;
    }

    /** A scenario's setting that is nearest to the parameters' own values. */
    public Setting central(String scenario) {
        return settings.stream()
                .filter(setting -> setting.scenario().equals(scenario))
                .min(Comparator.comparing(Setting::point, Plan.byDistanceFrom(parameters())))
                .orElseThrow();
    }

    /** That of the first scenario. */
    public Setting central() {
        return central(settings.get(0).scenario());
    }

    /** The headers that go with {@link Setting#labels}. */
    public List<String> labelHeaders() {
        List<String> design = settings.get(0).design().isEmpty() ? List.of() : List.of(OutputColumns.DESIGN);
        return Stream.of(List.of("scenario"), swept, design)
                .flatMap(List::stream)
                .toList();
    }

    /** The value that a metric is held against: alpha, the target power or no bias; NaN if there is none. */
    public double reference(Metric metric) {
        return metric.isType1()
                ? question().alpha()
                : metric.equals(Metric.POWER) ? targetPower() : metric.isSigned() ? 0 : Double.NaN;
    }
}
