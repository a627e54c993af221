package org.opchar.reports.protocol;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.AutoValues;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Estimand;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Illustrations;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.scenarios.study.Hypothesis;

/**
 * One row's trial in one setting, as sentences.
 *
 * @param setting its point has every parameter that differs from its own value
 */
record TrialWords(StoredRun run, String label, Setting setting) {
    /** What the sponsor decides, with its formulas worked out. Settings in which this is equal plan the same trial. */
    List<String> plan() {
        return List.of(
                stated("size"),
                stated("allocation"),
                design().map(words -> words.keys().toString()).orElse(""));
    }

    /** {@code patients} is NaN if the study's own size holds. */
    String trial(double patients) {
        double size = Double.isNaN(patients) ? Numbers.parse(stated("size")).orElse(Double.NaN) : patients;
        String ratio = stated("allocation");
        String arms = run.manifest().illustrations().sizes().stream()
                .filter(planned -> planned.design().equals(run.row(label).design())
                        && planned.patients() == size
                        && planned.experimentalShare() > 0
                        && plan().equals(new TrialWords(run, label, run.central()).plan()))
                .map(planned -> Math.round(planned.experimentalShare() * size))
                .findFirst()
                .map(treated -> treated == size
                        ? ", all on the experimental treatment"
                        : ", " + treated + " on the experimental treatment and " + ((long) size - treated)
                                + " as controls")
                .orElse(
                        ratio.contains(":")
                                ? ", allocated " + ratio + " to the experimental treatment and the control"
                                : "");
        return sentences(
                Double.isNaN(size)
                        ? ""
                        : "The trial " + (design().isEmpty() ? "will enrol " : "plans for ")
                                + Names.count((long) size, "patient") + arms + ".",
                design().map(words -> sentences(words.text(), here(Formulas.in(words.keys()))))
                        .orElse(""));
    }

    /** With the options that this scenario gives the method. */
    String analysis(MethodFacts method, String level) {
        String name = run.manifest().methods().stream()
                .map(MethodFacts::label)
                .filter(own -> (run.row(label).method() + " (").startsWith(own + " ("))
                .max(Comparator.comparingInt(String::length))
                .orElse(method.id());
        Map<String, String> options = new LinkedHashMap<>();
        method.options()
                .forEach(option -> options.put(
                        option.name(),
                        run.manifest()
                                .illustrations()
                                .autoValues()
                                .getOrDefault(name, Map.of())
                                .getOrDefault(option.name(), option.value())));
        Stream.of(method.id(), name)
                .map(key -> part(part(scenario(), "options"), key))
                .forEach(own ->
                        own.entrySet().forEach(option -> options.put(option.getKey(), Formulas.in(option.getValue()))));
        options.values().removeIf(AutoValues.UNUSED::equals);
        options.replaceAll((option, value) -> formulas().evaluated(value));
        return sentences(
                "The primary analysis is " + name + " (" + method.summary()
                        + options.entrySet().stream()
                                .map(option -> "; " + option.getKey() + " = " + option.getValue())
                                .collect(Collectors.joining())
                        + "), at a " + (method.sides() == 1 ? "one" : "two") + "-sided " + level
                        + (run.question().margin() > 0
                                ? ", with a margin of "
                                        + Numbers.format(run.question().margin())
                                : "")
                        + ".",
                here(String.join(" ", options.values())));
    }

    /** In the outcome's own terms if they are known for this setting, with whatever those leave out. */
    String assumptions() {
        List<Illustrations.Outcome> outcomes = run.manifest().illustrations().outcomes().stream()
                .filter(outcome -> isCentral() && outcome.values().containsKey(Hypothesis.H1.name()))
                .toList();
        String implied = outcomes.isEmpty()
                ? ""
                : "The power assumes a " + outcomes.get(0).measure() + " of "
                        + Words.and(outcomes.stream()
                                .map(outcome -> approximate(
                                                requireNonNull(outcome.values().get(Hypothesis.H1.name())))
                                        + (outcome.external()
                                                ? " in the " + outcome.patients() + " patients of " + outcome.group()
                                                : " in the " + outcome.group() + " arm"))
                                .toList())
                        + ".";
        boolean saysAll = !outcomes.isEmpty() && outcomes.get(0).measure().equals(OutcomeKind.BINARY.summaryName());
        String formula = saysAll || !scenario().has("outcome")
                ? ""
                : Formulas.in(scenario().get("outcome"));
        boolean setsValues = !part(part(run.manifest().study(), "hypotheses"), Hypothesis.H1.name())
                .isEmpty();
        String timing = Stream.of("accrual", "delay", "dropout")
                .filter(key -> Numbers.parse(stated(key)).orElse(0) > 0)
                .map(key -> switch (key) {
                    case "accrual" -> "patients enter at " + stated(key) + " per unit of time";
                    case "delay" -> "an outcome is due " + stated(key) + " units after entry";
                    default -> "a share of " + stated(key) + " drop out";
                })
                .collect(Collectors.joining("; "));
        return sentences(
                implied,
                formula.isEmpty()
                        ? ""
                        : sentences("Outcomes were drawn from " + formula + ".", setsValues ? "" : here(formula)),
                timing.isEmpty() ? "" : Words.capitalised(timing) + ".");
    }

    /** As in ", at a true risk difference of 0.2". */
    String effect(double truth) {
        Optional<Estimand> estimand = run.settings().stream()
                .filter(other -> other.scenario().equals(setting.scenario()))
                .flatMap(other -> other.row(Hypothesis.H1, label).stream())
                .findFirst()
                .filter(row -> !Double.isNaN(row.truth()))
                .map(row -> Keywords.parse(Estimand.class, row.estimand()));
        return Double.isNaN(truth)
                ? ""
                : ", at a true " + estimand.map(Words::of).orElse("effect") + " of " + Numbers.significant(truth, 3)
                        + (estimand.equals(Optional.of(Estimand.LOG_HAZARD_RATIO))
                                ? " (a hazard ratio of " + Numbers.significant(PortableMath.exp(truth), 2) + ")"
                                : "");
    }

    static String sentences(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(" "));
    }

    /** A value from a short simulation loses the digit that its error leaves in doubt. */
    private static String approximate(String value) {
        if (!value.contains(" (")) {
            return value;
        }
        BigDecimal number = new BigDecimal(value.substring(0, value.indexOf(" (")));
        return "about "
                + number.setScale(Math.max(0, number.scale() - 1), RoundingMode.HALF_UP)
                        .toPlainString();
    }

    private boolean isCentral() {
        Setting central = run.central();
        return central.scenario().equals(setting.scenario())
                && central.point().entrySet().stream()
                        .allMatch(each -> run.manifest().variants().names().contains(each.getKey())
                                || central.idle().contains(each.getKey())
                                || each.getValue()
                                        .equals(setting.point()
                                                .getOrDefault(
                                                        each.getKey(),
                                                        run.parameters().get(each.getKey()))));
    }

    private String here(String formulas) {
        return formulas().named(formulas).isEmpty() ? "" : "Here " + formulas().named(formulas) + ".";
    }

    private Optional<DesignWords> design() {
        return Optional.of(run.row(label).design())
                .filter(name -> !name.isEmpty())
                .map(name -> DesignWords.of(run, name).at(formulas()));
    }

    /** A key of the design, or else of the scenario's trial; empty if neither has it. */
    private String stated(String key) {
        return Stream.concat(design().map(DesignWords::keys).stream(), Stream.of(part(scenario(), "trial")))
                .filter(keys -> keys.has(key))
                .map(keys -> Formulas.in(formulas().evaluated(keys.get(key))))
                .findFirst()
                .orElse("");
    }

    private Formulas formulas() {
        return new Formulas(run, setting.point());
    }

    private JsonObject scenario() {
        return part(part(run.manifest().study(), "scenarios"), setting.scenario());
    }

    private static JsonObject part(JsonObject parent, String key) {
        return parent.get(key) instanceof JsonObject part ? part : new JsonObject();
    }
}
