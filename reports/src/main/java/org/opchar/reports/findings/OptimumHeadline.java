package org.opchar.reports.findings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.opchar.core.method.Question;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.StoredGoal;
import org.opchar.reports.stored.StoredOptimum;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.optimize.Optimum;

/** The answer of {@code optimize}: the design to run, the patients saved, and its worst type I error. */
public record OptimumHeadline(StoredRun run, StoredGoal goal, List<StoredOptimum> optima) {
    public Optional<StoredOptimum> choice() {
        return optima.stream().filter(each -> each.remarks().recommended()).findFirst();
    }

    public Headline get() {
        List<String> cautions = new ArrayList<>(Headline.cautions(run.manifest().warnings()));
        if (choice().isEmpty()) {
            return new Headline(
                    List.of(
                            "No choice gives " + goal.limits()
                                    + (goal.against().isEmpty() ? "" : ", over " + goal.unknowns()) + ".",
                            "Widen the choices, or loosen a limit; the results say which limit binds."),
                    List.of(),
                    cautions);
        }
        StoredOptimum best = choice().get();
        if (!best.remarks().note().isEmpty()) {
            cautions.add(best.name().label() + ": " + best.remarks().note() + ".");
        }
        optima.stream()
                .filter(each -> !each.equals(best)
                        && each.name().label().equals(best.remarks().benchmark())
                        && !each.remarks().note().isEmpty())
                .forEach(plain -> cautions.add("The saving is against "
                        + plain.name().label() + ": " + plain.remarks().note() + "."));
        List<String> close = optima.stream()
                .filter(each -> !each.equals(best) && each.isFeasible() && isClose(best, each))
                .map(each -> each.name().label())
                .toList();
        if (!close.isEmpty()) {
            cautions.add(Headline.names(close, "does", "do") + " as well"
                    + (run.isExact() ? "." : ", within Monte Carlo error."));
        }
        List<String> unconfirmed = optima.stream()
                .filter(each -> each.status() == Optimum.Status.UNCONFIRMED
                        && each.cost().value() < best.cost().value())
                .map(each -> each.name().label())
                .toList();
        if (!unconfirmed.isEmpty()) {
            cautions.add(
                    Headline.names(unconfirmed) + " may be cheaper, but could not be confirmed; use more replicates.");
        }
        if (best.type1().exceeds(run.question().alpha())) {
            cautions.add("Its worst type I error is above alpha, "
                    + Numbers.format(run.question().alpha()) + ", as the study's ceiling of "
                    + Numbers.format(goal.maxType1()) + " allows.");
        }
        List<Headline.Key> numbers =
                new ArrayList<>(List.of(new Headline.Key(Numbers.format(best.patients()), "patients in the trial")));
        if (!goal.minimize().equals("trial_patients")) {
            numbers.add(new Headline.Key(Numbers.fixed(best.cost().value(), 1), goal.costName()));
        } else if (best.patientsSaved() > 0 && !close.contains(best.remarks().benchmark())) {
            numbers.add(new Headline.Key(Numbers.format(best.patientsSaved()), "patients saved"));
        }
        numbers.add(new Headline.Key(Rounding.value(best.power()), "power"));
        numbers.add(new Headline.Key(Rounding.value(best.type1()), "worst type I error"));
        return new Headline(
                List.of(
                        (best.status() == Optimum.Status.REACHED ? "Recommended: " : "Best, but unconfirmed: ")
                                + best.name().label()
                                + (best.choice().isEmpty() ? "" : " with " + Words.values(best.choice()))
                                + ", a trial of " + Names.count((long) best.patients(), "patient")
                                + (goal.minimize().equals("trial_patients")
                                        ? ""
                                        : " (" + goal.costName() + " "
                                                + Numbers.fixed(best.cost().value(), 1) + ")")
                                + saving(best, close) + ".",
                        "Its power is " + Rounding.value(best.power()) + ", and its type I error is at worst "
                                + Rounding.value(best.type1()) + ", in " + new Places(run).of(best.worst()) + "."),
                numbers,
                cautions);
    }

    private String saving(StoredOptimum best, List<String> close) {
        String benchmark = best.remarks().benchmark();
        if (Double.isNaN(best.patientsSaved())) {
            return "";
        }
        if (best.name().label().equals(benchmark)) {
            return run.methods().stream().anyMatch(Manifest.MethodFacts::borrows)
                    ? "; within these limits, no method that borrows was shown to save anything"
                    : "";
        }
        if (!goal.minimize().equals("trial_patients")) {
            return optima.stream()
                    .filter(each -> each.name().label().equals(benchmark))
                    .findFirst()
                    .map(plain -> "; without borrowing, " + benchmark + " plans " + Numbers.format(plain.patients())
                            + " (" + Numbers.fixed(plain.cost().value(), 1) + ")")
                    .orElse("");
        }
        return close.contains(benchmark) || best.patientsSaved() == 0
                ? ", about as many as " + benchmark + " needs without borrowing"
                : ", " + Numbers.format(Math.abs(best.patientsSaved()))
                        + (best.patientsSaved() < 0 ? " more" : " fewer") + " than " + benchmark
                        + " needs without borrowing";
    }

    /**
     * A trial's size is about proportional to (z<sub>&alpha;</sub> + z<sub>&beta;</sub>)&sup2;, so an error e in its power moves it by the share 2e /
     * (&phi;(z<sub>&beta;</sub>) (z<sub>&alpha;</sub> + z<sub>&beta;</sub>)). Two costs are close within 1.96 errors of their difference.
     */
    private boolean isClose(StoredOptimum best, StoredOptimum other) {
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        double ofPower = normal.inverseCumulativeProbability(goal.power());
        double sum = ofPower
                - normal.inverseCumulativeProbability(
                        run.question().alpha() / run.question().sides());
        double share = 2
                * StrictMath.hypot(best.power().mcse(), other.power().mcse())
                / (normal.density(ofPower) * Math.abs(sum));
        return Math.abs(other.cost().value() - best.cost().value())
                <= Normal.Z_95 * share * best.cost().value() + Question.ROUNDING;
    }
}
