package org.opchar.reports.protocol;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.AutoValues;
import org.opchar.core.method.Estimand;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.findings.Places;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredGoal;
import org.opchar.reports.stored.StoredOptimum;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.stored.StoredSize;
import org.opchar.reports.stored.StoredThreshold;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.optimize.Optimum;
import org.opchar.scenarios.study.Hypothesis;

/** The paragraph that justifies a trial's size. Every number in it is a stored result, or a value of the study. */
public record Justification(StoredRun run) {
    /** For a method of {@link StoredRun#byVariant}, at the central setting. */
    public String ofRun(MethodFacts method) {
        Setting central = run.byVariant().central();
        StoredRun apart = withTrialOf(run.byVariant(), central);
        String label = method.label();
        Optional<Illustrations.Size> size = size(label)
                .filter(any -> run.manifest().variants().names().isEmpty()
                        || !run.manifest().hasDesigns());
        MonteCarloEstimate power = central.get(Metric.POWER, label);
        double truth = central.row(Hypothesis.H1, label).map(MethodRow::truth).orElse(Double.NaN);
        String gain = apart.withoutBorrowing(label)
                .filter(any -> method.borrows())
                .map(plain -> " Without borrowing, " + plain.label() + " has "
                        + rate(central.get(Metric.POWER, plain.label())) + ".")
                .orElse("");
        return sentences(
                trial(label, size.map(own -> (double) own.patients()).orElse(Double.NaN), Map.of()),
                analysis(method, "alpha of " + Numbers.format(method.alpha()), central.point()),
                !central.counts(Metric.POWER)
                        ? ""
                        : "In " + place(central) + assumptions() + effect(central, label, truth) + ", the power is "
                                + rate(power)
                                + (power.value() < run.targetPower()
                                        ? ", which is below the target of " + Numbers.format(run.targetPower()) + "."
                                        : ".")
                                + gain,
                apart.worst(Metric.TYPE1_ERROR, label)
                        .map(worst -> worstCase(
                                worst.get(Metric.TYPE1_ERROR, label),
                                apart.counting(Metric.TYPE1_ERROR).size(),
                                place(worst)))
                        .orElse(""),
                apart.counting(Metric.POWER).size() < 2
                        ? ""
                        : apart.worst(Metric.POWER, label)
                                .map(worst -> "The lowest power is " + rate(worst.get(Metric.POWER, label)) + ", in "
                                        + place(worst) + ".")
                                .orElse(""),
                basis(Names.count(run.manifest().replicates(), "simulated trial") + " in each setting"));
    }

    /** For a method's least favourable setting. */
    public String ofSize(String parameter, StoredSize size) {
        MethodFacts method = facts(size.method());
        Map<String, Double> values = new LinkedHashMap<>(size.setting().point());
        values.put(parameter, size.size());
        return sentences(
                trial(size.method(), size.trial().patients(), values),
                analysis(method, "alpha of " + Numbers.format(method.alpha()), values),
                "A power of " + Numbers.format(run.targetPower()) + " needs " + parameter + " = "
                        + Numbers.format(size.size()) + " in " + place(size.setting())
                        + (run.byVariant().settings().stream()
                                                .map(setting -> setting.without(List.of(parameter))
                                                        .labels())
                                                .distinct()
                                                .count()
                                        > 1
                                ? ", which is the least favourable setting studied"
                                : "")
                        + (Double.isNaN(size.trial().truth())
                                ? ""
                                : ", at a true effect of "
                                        + Numbers.significant(size.trial().truth(), 4))
                        + ".",
                "There the power is " + rate(size.trial().power())
                        + (size.hasTrueNull()
                                        && !Double.isNaN(size.trial().type1().value())
                                ? ", and the type I error " + rate(size.trial().type1())
                                : "")
                        + ".",
                basis("simulated trials that the search for the size had not seen"));
    }

    public String ofThreshold(StoredThreshold threshold) {
        String label = threshold.variant().label();
        int settings = run.byVariant().settings().size();
        boolean hasOneSize = run.swept().stream()
                        .allMatch(name -> run.manifest().illustrations().driftScales().stream()
                                .anyMatch(scale -> scale.parameter().equals(name)))
                && run.settings().stream().map(Setting::scenario).distinct().count() == 1;
        return sentences(
                trial(
                        label,
                        size(label)
                                .filter(any -> hasOneSize)
                                .map(own -> (double) own.patients())
                                .orElse(Double.NaN),
                        Map.of()),
                analysis(
                        facts(label),
                        "threshold of " + threshold.threshold(),
                        threshold.variant().choice()),
                "That threshold was calibrated to a type I error of "
                        + Numbers.format(run.question().alpha()) + ".",
                worstCase(threshold.type1(), settings, threshold.worstSetting()),
                "The power is " + rate(threshold.power()) + (settings > 1 ? ", on average over those settings." : "."),
                basis("simulated trials that the calibration had not seen"));
    }

    public String ofOptimum(StoredGoal goal, StoredOptimum best, List<StoredOptimum> all) {
        String label = best.name().label();
        MethodFacts method = facts(label);
        return sentences(
                trial(label, best.patients(), best.choice()),
                analysis(method, "alpha of " + Numbers.format(method.alpha()), best.choice()),
                "Of the choices studied, this has the "
                        + (goal.minimize().endsWith("duration") ? "shortest " : "fewest ") + goal.costName()
                        + (best.status() == Optimum.Status.REACHED ? " with " : " that may have ") + goal.limits()
                        + (goal.against().isEmpty() ? "." : ", over " + goal.unknowns() + "."),
                (isAtOwnValues()
                                        && run.manifest().externalData().size() == 1
                                        && !assumptions().isEmpty()
                                ? "In " + place(run.central()) + assumptions() + ", the"
                                : "The")
                        + " power is " + rate(best.power())
                        + (Double.isNaN(best.minPower().value())
                                ? "."
                                : ", and over that range it is at least " + rate(best.minPower()) + "."),
                "The type I error is at most " + rate(best.type1()) + ", which occurs in " + place(best.worst())
                        + (run.manifest().hasDesigns() ? ", with any futility rule overruled." : "."),
                all.stream()
                        .filter(each -> !each.equals(best)
                                && each.name().label().equals(best.remarks().benchmark()))
                        .findFirst()
                        .map(plain -> "Without borrowing, " + plain.name().label() + " would need "
                                + Names.count((long) plain.patients(), "patient") + ".")
                        .orElse(""),
                basis("simulated trials that the search had not seen"));
    }

    private String trial(String label, double patients, Map<String, Double> values) {
        String design = run.row(label).design();
        String words = design.isEmpty()
                ? ""
                : DesignWords.of(run, design).at(valuesWith(values)).text();
        String arms = size(label)
                .filter(size -> size.patients() == patients && size.experimentalShare() > 0)
                .map(size -> {
                    long treated = Math.round(size.experimentalShare() * patients);
                    return treated == size.patients()
                            ? ", all on the experimental treatment"
                            : ", " + treated + " on the experimental treatment and " + (size.patients() - treated)
                                    + " as controls";
                })
                .orElse(allocation(design));
        return sentences(
                Double.isNaN(patients)
                        ? (words.isEmpty() ? "" : "The trial follows the design " + design + ".")
                        : "The trial " + (design.isEmpty() ? "will enrol " : "plans for ")
                                + Names.count((long) patients, "patient") + arms + ".",
                words,
                design.isEmpty()
                        ? ""
                        : meanings(
                                formulas(DesignWords.of(run, design)
                                        .at(valuesWith(values))
                                        .keys()),
                                values));
    }

    private String analysis(MethodFacts method, String level, Map<String, Double> values) {
        String own = run.row(method.label()).method();
        Map<String, String> resolved = run.manifest().illustrations().autoValues().entrySet().stream()
                .filter(each -> own.equals(each.getKey()) || own.startsWith(each.getKey() + " ("))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(Map.of());
        String options = method.options().stream()
                .filter(option -> !resolved.getOrDefault(option.name(), "").equals(AutoValues.UNUSED))
                .map(option -> option.name() + " = " + resolved.getOrDefault(option.name(), option.value()))
                .collect(Collectors.joining("; "));
        return sentences(
                "The primary analysis is " + own + " (" + method.summary() + (options.isEmpty() ? "" : "; " + options)
                        + "), at a " + (method.sides() == 1 ? "one" : "two") + "-sided " + level
                        + (run.question().margin() > 0
                                ? ", with a margin of "
                                        + Numbers.format(run.question().margin())
                                : "")
                        + ".",
                own.contains(" = ") ? "" : meanings(options.replaceAll("\\w+ = ", ""), values));
    }

    /** The values of the parameters that some formulas name. */
    private String meanings(String formulas, Map<String, Double> values) {
        Map<String, Double> named = valuesWith(values);
        named.keySet().removeIf(name -> !names(formulas, name));
        return named.isEmpty() ? "" : "Here " + Words.values(named) + ".";
    }

    private Map<String, Double> valuesWith(Map<String, Double> values) {
        Map<String, Double> all = new LinkedHashMap<>(run.parameters());
        all.putAll(run.central().point());
        all.putAll(values);
        return all;
    }

    private static boolean names(String formulas, String parameter) {
        return Pattern.compile("(?<![\\w.])" + Pattern.quote(parameter) + "(?!\\w|\\.\\w)")
                .matcher(formulas)
                .find();
    }

    /** The values in a part of the study, without its keys and descriptions. */
    private static String formulas(JsonElement part) {
        return part instanceof JsonObject object
                ? object.entrySet().stream()
                        .filter(each -> !each.getKey().equals("description"))
                        .map(each -> formulas(each.getValue()))
                        .collect(Collectors.joining(" "))
                : part instanceof JsonArray array
                        ? array.asList().stream().map(Justification::formulas).collect(Collectors.joining(" "))
                        : part.toString();
    }

    private JsonElement trialOf(Setting setting) {
        return run.manifest().study().getAsJsonObject("scenarios").get(setting.scenario())
                                instanceof JsonObject scenario
                        && scenario.has("trial")
                ? scenario.get("trial")
                : JsonNull.INSTANCE;
    }

    /** The settings that plan the same trial as this one. */
    private StoredRun withTrialOf(StoredRun apart, Setting central) {
        String plan = formulas(trialOf(central)) + " "
                + (run.manifest().hasDesigns() ? formulas(run.manifest().study().get("designs")) : "");
        List<String> others =
                apart.swept().stream().filter(name -> !names(plan, name)).toList();
        return apart.with(
                apart.swept(),
                apart.settings().stream()
                        .filter(setting -> trialOf(setting).equals(trialOf(central))
                                && setting.without(others)
                                        .point()
                                        .equals(central.without(others).point()))
                        .toList());
    }

    /** As the study states it, if it is a plain ratio. */
    private String allocation(String design) {
        JsonElement own = design.isEmpty()
                ? JsonNull.INSTANCE
                : DesignWords.of(run, design).keys();
        return Stream.of(own, trialOf(run.central()))
                .filter(keys -> keys instanceof JsonObject object && object.has("allocation"))
                .map(keys -> formulas(keys.getAsJsonObject().get("allocation")).replace("\"", ""))
                .findFirst()
                .filter(ratio -> ratio.matches("\\d+:\\d+")
                        && run.settings().stream()
                                .allMatch(setting -> trialOf(setting).equals(trialOf(run.central()))))
                .map(ratio -> ", allocated " + ratio + " to the experimental treatment and the control")
                .orElse("");
    }

    /** As in ", with a rate of 0.3 in the control arm and ...". */
    private String assumptions() {
        List<Illustrations.Outcome> outcomes = run.manifest().illustrations().outcomes().stream()
                .filter(outcome -> outcome.values().containsKey(Hypothesis.H1.name()))
                .toList();
        return outcomes.isEmpty()
                ? ""
                : ", with a " + outcomes.get(0).measure() + " of "
                        + Words.and(outcomes.stream()
                                .map(outcome -> {
                                    String value =
                                            requireNonNull(outcome.values().get(Hypothesis.H1.name()));
                                    return (value.contains(" (")
                                                    ? "about " + value.substring(0, value.indexOf(" ("))
                                                    : value)
                                            + (outcome.external()
                                                    ? " in the " + outcome.patients() + " patients of "
                                                            + outcome.group()
                                                    : " in the " + outcome.group() + " arm");
                                })
                                .toList());
    }

    private static String effect(Setting setting, String label, double truth) {
        return Double.isNaN(truth)
                ? ""
                : setting.row(Hypothesis.H1, label)
                        .map(row -> ", at a true " + Words.of(Keywords.parse(Estimand.class, row.estimand())) + " of "
                                + Numbers.significant(truth, 4))
                        .orElse("");
    }

    private String worstCase(MonteCarloEstimate type1, int settings, String place) {
        return settings == 1
                ? "The type I error is " + rate(type1) + "."
                : "Over " + settings + " settings, the type I error is at most " + rate(type1) + ", in " + place + ".";
    }

    private String basis(String trials) {
        return (run.isExact()
                        ? "These rates are exact sums over all outcomes"
                        : "These rates come from " + trials + ", with the seed "
                                + run.manifest().seed())
                + " (" + run.manifest().product() + " "
                + run.manifest().productVersion().replaceFirst(" .*", "") + ").";
    }

    private boolean isAtOwnValues() {
        return run.parameters().entrySet().containsAll(run.central().point().entrySet());
    }

    private Optional<Illustrations.Size> size(String label) {
        return run.manifest().illustrations().sizes().stream()
                .filter(size -> size.design().equals(run.row(label).design()))
                .findFirst();
    }

    private MethodFacts facts(String label) {
        return run.methods().stream()
                .filter(method -> method.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new InputException("results.csv has no method " + Excerpt.quoted(label)));
    }

    private String place(Setting setting) {
        return new Places(run).plain(setting);
    }

    private static String rate(MonteCarloEstimate rate) {
        return Rounding.withError(rate, "").replace("(", "(Monte Carlo SE ");
    }

    private static String sentences(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" "));
    }
}
