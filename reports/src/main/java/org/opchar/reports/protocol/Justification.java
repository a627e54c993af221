package org.opchar.reports.protocol;

import static org.opchar.reports.protocol.TrialWords.sentences;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.reports.findings.Places;
import org.opchar.reports.format.Rounding;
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
import org.opchar.scenarios.plan.Variants;
import org.opchar.scenarios.study.Hypothesis;

/** The paragraph that justifies a trial's size. Every number in it is a stored result, or a value of the study. */
public record Justification(StoredRun run) {
    /** For a method of {@link StoredRun#byVariant}, at the central setting. */
    public String ofRun(MethodFacts method) {
        StoredRun apart = run.byVariant();
        Setting central = apart.central();
        String label = method.label();
        TrialWords words = new TrialWords(run, label, with(central, choiceOf(label)));
        StoredRun same = apart.with(
                apart.swept(),
                apart.settings().stream()
                        .filter(setting -> new TrialWords(run, label, with(setting, choiceOf(label)))
                                .plan()
                                .equals(words.plan()))
                        .toList());
        MonteCarloEstimate power = central.get(Metric.POWER, label);
        return sentences(
                words.trial(Double.NaN),
                words.analysis(method, ownLevel(method)),
                words.assumptions(),
                !central.counts(Metric.POWER)
                        ? ""
                        : "In " + place(central)
                                + words.effect(central.row(Hypothesis.H1, label)
                                        .map(MethodRow::truth)
                                        .orElse(Double.NaN))
                                + ", the power is " + rate(power)
                                + (power.value() < run.targetPower()
                                        ? ", which is below the target of " + Numbers.format(run.targetPower()) + "."
                                        : ".")
                                + apart.withoutBorrowing(label)
                                        .filter(any -> method.borrows())
                                        .map(plain -> " Without borrowing, " + plain.label() + " has "
                                                + rate(central.get(Metric.POWER, plain.label())) + ".")
                                        .orElse(""),
                worstCase(same, label),
                lowestPower(same, label),
                basis(Names.count(run.manifest().replicates(), "simulated trial") + " in each setting"));
    }

    /** For a method's least favourable setting. */
    public String ofSize(String parameter, StoredSize size) {
        MethodFacts method = facts(size.method());
        TrialWords words = new TrialWords(run, size.method(), with(size.setting(), Map.of(parameter, size.size())));
        StoredRun atSize = size.across(run, parameter);
        boolean several = run.byVariant().settings().stream()
                        .map(setting -> setting.without(List.of(parameter)).labels())
                        .distinct()
                        .count()
                > 1;
        String ceiling = run.manifest().request().setting(Term.MAX_TYPE1);
        return sentences(
                words.trial(size.trial().patients()),
                words.analysis(method, ownLevel(method)),
                words.assumptions(),
                "A power of " + Numbers.format(run.targetPower()) + " needs " + parameter + " = "
                        + Numbers.format(size.size()) + " in " + place(size.setting())
                        + words.effect(size.trial().truth())
                        + (several ? "; of the settings studied, this is the least favourable to power." : "."),
                "There the power is " + rate(size.trial().power())
                        + (!several
                                        && size.hasTrueNull()
                                        && !Double.isNaN(size.trial().type1().value())
                                ? ", and the type I error " + rate(size.trial().type1())
                                : "")
                        + ".",
                !several
                        ? ""
                        : atSize.settings().size() > 1
                                ? worstCase(atSize, size.method())
                                : "The type I error at this size was not evaluated in every setting.",
                ceiling.isEmpty() ? "" : "A type I error of up to " + ceiling + " was accepted.",
                basis(Names.count(size.trial().power().replicates(), "simulated trial")
                        + " that the search had not seen"
                        + (atSize.settings().size() > 1
                                ? ", and for the type I error "
                                        + Names.count(run.manifest().replicates(), "trial") + " in each setting"
                                : "")));
    }

    public String ofThreshold(StoredThreshold threshold) {
        String label = threshold.variant().label();
        StoredRun apart = run.byVariant();
        TrialWords words = new TrialWords(
                run, label, with(apart.central(), threshold.variant().choice()));
        boolean isOneTrial = apart.settings().stream()
                .allMatch(setting -> new TrialWords(
                                run, label, with(setting, threshold.variant().choice()))
                        .plan()
                        .equals(words.plan()));
        int nulls = apart.counting(Metric.TYPE1_ERROR).size();
        int powered = apart.counting(Metric.POWER).size();
        return sentences(
                isOneTrial
                        ? words.trial(Double.NaN)
                        : "The study compares trials of several sizes or designs, and one threshold serves them all.",
                words.analysis(facts(label), "threshold of " + threshold.threshold()),
                "That threshold was calibrated to a type I error of "
                        + Numbers.format(run.question().alpha()) + ".",
                (nulls == 1
                                ? "The type I error is " + rate(threshold.type1())
                                : "Over " + nulls + " settings, the type I error is at most " + rate(threshold.type1())
                                        + ", in scenario " + threshold.worstSetting())
                        + overruled(label) + ".",
                powered == 1 ? words.assumptions() : "",
                "The power is " + rate(threshold.power())
                        + (powered > 1 ? ", on average over the " + powered + " settings with a true benefit." : "."),
                basis(Names.count(run.manifest().replicates(), "simulated trial")
                        + " in each setting, which the calibration had not seen"));
    }

    public String ofOptimum(StoredGoal goal, StoredOptimum best, List<StoredOptimum> all) {
        String label = best.name().label();
        MethodFacts method = facts(label);
        boolean hasOneScenario = run.manifest().externalData().size() == 1;
        TrialWords words = new TrialWords(run, label, new Setting(best.worst().scenario(), best.choice(), Map.of()));
        return sentences(
                words.trial(best.patients()),
                words.analysis(method, ownLevel(method)),
                "Of the choices "
                        + (best.status() != Optimum.Status.REACHED
                                ? "that may have "
                                : run.isExact() ? "studied that have " : "that simulation confirmed to have ")
                        + goal.limits() + (goal.against().isEmpty() ? "" : ", over " + goal.unknowns())
                        + ", this has the " + (goal.minimize().endsWith("duration") ? "shortest " : "fewest ")
                        + goal.costName() + ".",
                hasOneScenario ? words.assumptions() : "",
                (hasOneScenario ? "The" : "In the least favourable scenario, the") + " power is " + rate(best.power())
                        + (Double.isNaN(best.minPower().value())
                                ? "."
                                : ", and over that range it is at least " + rate(best.minPower()) + "."),
                "The type I error is at most " + rate(best.type1()) + ", in " + place(best.worst()) + overruled(label)
                        + ".",
                all.stream()
                        .filter(each -> !each.equals(best)
                                && each.name().label().equals(best.remarks().benchmark()))
                        .findFirst()
                        .map(plain -> "Without borrowing, the same search gives "
                                + plain.name().label() + " " + Names.count((long) plain.patients(), "patient") + ".")
                        .orElse(""),
                basis("at least " + Names.count(best.power().replicates(), "simulated trial")
                        + " that the search had not seen"));
    }

    private String worstCase(StoredRun among, String label) {
        Metric level = among.level(label);
        Optional<Setting> worst = among.worst(level, label);
        if (worst.isEmpty()) {
            return "The type I error was not studied.";
        }
        int settings = among.counting(level).size();
        String obeyed = level.equals(Metric.TYPE1_ERROR)
                ? ""
                : " With the rule obeyed, it is " + rate(worst.get().get(Metric.TYPE1_ERROR, label)) + ".";
        return (settings == 1
                        ? "The type I error is "
                        : "Over the " + settings + " settings that plan this trial, the type I error is "
                                + (varies(among, level, label) ? "at most " : ""))
                + rate(worst.get().get(level, label))
                + (varies(among, level, label) ? ", in " + place(worst.get()) : "") + overruled(label) + "." + obeyed;
    }

    private String lowestPower(StoredRun among, String label) {
        return among.worst(Metric.POWER, label)
                .filter(any -> varies(among, Metric.POWER, label))
                .map(worst ->
                        "The lowest power is " + rate(worst.get(Metric.POWER, label)) + ", in " + place(worst) + ".")
                .orElse("");
    }

    private static boolean varies(StoredRun among, Metric metric, String label) {
        return among.counting(metric).stream()
                        .map(setting -> setting.get(metric, label).value())
                        .distinct()
                        .count()
                > 1;
    }

    private String overruled(String label) {
        return run.level(label).equals(Metric.TYPE1_ERROR)
                        && run.byVariant().level(label).equals(Metric.TYPE1_ERROR)
                ? ""
                : ", with the futility rule overruled";
    }

    private String basis(String trials) {
        return (run.isExact()
                        ? "These rates are exact sums over all outcomes"
                        : "These rates come from " + trials + ", with the seed "
                                + run.manifest().seed())
                + " (" + run.manifest().product() + " "
                + run.manifest().productVersion().replaceFirst(" .*", "") + ").";
    }

    /** The values of the swept options that a variant's name stands for. */
    private Map<String, Double> choiceOf(String name) {
        return run.settings().stream()
                .flatMap(setting -> run.methods().stream()
                        .map(method -> run.manifest().variants().at(method.label(), setting.point())))
                .filter(variant -> variant.name().equals(name))
                .findFirst()
                .map(Variants.Variant::choice)
                .orElse(Map.of());
    }

    private static Setting with(Setting setting, Map<String, Double> values) {
        Map<String, Double> point = new LinkedHashMap<>(setting.point());
        point.putAll(values);
        return new Setting(setting.scenario(), point, Map.of());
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

    private static String ownLevel(MethodFacts method) {
        return "alpha of " + Numbers.format(method.alpha());
    }

    private static String rate(MonteCarloEstimate rate) {
        return Rounding.withError(rate, "").replace("(", "(Monte Carlo SE ");
    }
}
