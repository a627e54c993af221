package org.opchar.reports.findings;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest.MethodFacts;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.stored.StoredThreshold;

/** The answer of {@code calibrate}: which method has the most power once all have the same worst type I error. */
public record CalibrationHeadline(StoredRun run, List<StoredThreshold> thresholds) {
    /** The most powerful that holds alpha. Among equals, one that borrows nothing goes first. */
    public Optional<StoredThreshold> choice() {
        return leaders().stream().min(Comparator.comparing(this::borrows));
    }

    public Headline get() {
        List<String> cautions = new ArrayList<>(Headline.cautions(run.manifest().warnings()));
        List<String> failed =
                names(thresholds.stream().filter(each -> !each.holds()).toList());
        if (!failed.isEmpty()) {
            cautions.add(Headline.names(failed, "has", "have") + " no threshold that held alpha; the results say why.");
        }
        List<StoredThreshold> leaders = leaders();
        String matched = "With each threshold set for a " + (isSeveral() ? "worst " : "") + "type I error of "
                + Numbers.format(run.question().alpha()) + ", ";
        if (leaders.isEmpty()) {
            return new Headline(
                    List.of(
                            strictest(),
                            "The study gives no power at these thresholds, so the methods are not ranked."),
                    List.of(),
                    cautions);
        }
        StoredThreshold best = leaders.get(0);
        StoredThreshold chosen = choice().orElseThrow();
        String average = isSeveral() ? " on average" : "";
        String ranking = leaders.size() > 1
                ? Headline.names(names(leaders)) + " have the most power, "
                        + Words.range(power(leaders.get(leaders.size() - 1)), power(best)) + average
                        + (run.isExact() ? "." : ", and Monte Carlo error cannot tell them apart.")
                : best.variant().name() + (thresholds.size() == 1 ? " has a power of " : " has the most power, ")
                        + power(best) + average
                        + ranked().stream()
                                .filter(plain -> borrows(best) && !borrows(plain))
                                .findFirst()
                                .map(plain -> ", against " + power(plain) + " for "
                                        + plain.variant().name() + ", which borrows nothing")
                                .orElse("")
                        + ".";
        return new Headline(
                List.of(matched + ranking, strictest()),
                List.of(
                        new Headline.Key(
                                chosen.threshold(),
                                "threshold for " + chosen.variant().name()),
                        new Headline.Key(power(chosen), "its " + (isSeveral() ? "mean " : "") + "power there"),
                        new Headline.Key(
                                Rounding.value(chosen.type1()),
                                "its " + (isSeveral() ? "worst " : "") + "type I error there")),
                cautions);
    }

    private String strictest() {
        return thresholds.stream()
                .filter(each -> each.found()
                        && Numbers.parse(each.upper())
                                        .orElse(Numbers.parse(each.threshold()).orElseThrow())
                                < each.alpha())
                .max(Comparator.comparingDouble(each -> each.ownType1().value()))
                .map(each -> each.variant().name() + (thresholds.size() > 1 ? " changes most" : " changes")
                        + ": uncalibrated, its type I error "
                        + (isSeveral() ? "reaches " : "is ") + Rounding.value(each.ownType1())
                        + ", and it must test at " + each.threshold() + ".")
                .orElse(
                        thresholds.stream().anyMatch(StoredThreshold::found)
                                ? "No threshold that was found is below its method's own alpha"
                                        + (run.isExact() ? "." : " beyond Monte Carlo error.")
                                : "No threshold holds alpha.");
    }

    private List<StoredThreshold> ranked() {
        return thresholds.stream()
                .filter(each -> each.holds()
                        && !Double.isNaN(each.power().value())
                        && run.isComplete()
                        && !facts(each).invalid())
                .sorted(Comparator.comparingDouble(each -> -each.power().value()))
                .toList();
    }

    private List<StoredThreshold> leaders() {
        List<StoredThreshold> ranked = ranked();
        return ranked.stream()
                .filter(each -> power(each).equals(power(ranked.get(0)))
                        || ranked.get(0).power().value() - each.power().value()
                                <= Normal.Z_95 * StrictMath.hypot(ranked.get(0).powerError(), each.powerError()))
                .toList();
    }

    private boolean borrows(StoredThreshold threshold) {
        return facts(threshold).borrows();
    }

    private MethodFacts facts(StoredThreshold threshold) {
        return run.methods().stream()
                .filter(method -> method.label().equals(threshold.variant().label()))
                .findFirst()
                .orElseThrow(() -> new InputException("results.csv has no method "
                        + Excerpt.quoted(threshold.variant().label())));
    }

    private boolean isSeveral() {
        return run.byVariant().settings().size() > 1;
    }

    private static String power(StoredThreshold threshold) {
        return Rounding.value(threshold.power());
    }

    private static List<String> names(List<StoredThreshold> some) {
        return some.stream().map(each -> each.variant().name()).toList();
    }
}
