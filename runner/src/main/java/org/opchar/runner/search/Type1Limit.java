package org.opchar.runner.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.measures.Measure;
import org.opchar.core.text.Numbers;
import org.opchar.runner.MethodResult;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.Variants;
import org.opchar.scenarios.study.Hypothesis;

/**
 * Rules out the methods whose type I error exceeds a limit beyond Monte Carlo error in any setting. Each setting is
 * tried at its own size, and at the size that gives the method its power in all of them. Each of a method's {@link Variants}
 * is judged on its own.
 */
record Type1Limit(Plan plan, SizeQuestion question, Workers workers) {

    private record Reading(
            Line line, Analysis analysis, Variants.Variant variant, double value, MonteCarloEstimate type1) {}

    List<Size> apply(List<SizeSearch.Found> found) throws InterruptedException {
        Variants variants = plan.variants();
        Function<Size, Variants.Variant> variant =
                size -> variants.at(size.analysis().label(), size.point());
        Map<Variants.Variant, Double> enough = new HashMap<>();
        found.stream()
                .map(SizeSearch.Found::size)
                .filter(size -> size.status().hasAnswer())
                .forEach(size -> enough.merge(
                        variant.apply(size), size.value(), size.spread().descends() ? Math::min : Math::max));
        List<Reading> readings = new ArrayList<>();
        List<Reading> wanted = new ArrayList<>();
        for (SizeSearch.Found each : found) {
            Size size = each.size();
            Variants.Variant own = variant.apply(size);
            Double common = enough.get(own);
            if (size.status().hasAnswer() && each.line().hasTrueNull(size.analysis(), size.value())) {
                readings.add(new Reading(
                        each.line(),
                        size.analysis(),
                        own,
                        size.value(),
                        size.trial().type1()));
            }
            if (common != null && each.line().isPossible(common) && each.line().hasTrueNull(size.analysis(), common)) {
                wanted.add(new Reading(each.line(), size.analysis(), own, common, MonteCarloEstimate.UNKNOWN));
            }
        }
        workers.expect(wanted.size() * plan.replicates());
        readings.addAll(workers.map(wanted, this::measure));
        Map<Variants.Variant, Reading> worst = new HashMap<>();
        readings.forEach(reading -> worst.merge(
                reading.variant(),
                reading,
                (a, b) -> b.type1().value() > a.type1().value() ? b : a));
        return found.stream()
                .map(SizeSearch.Found::size)
                .map(size -> judge(size, worst.get(variant.apply(size))))
                .toList();
    }

    private Reading measure(Reading wanted) {
        MethodResult result = new SizeSearch(plan, question, workers, wanted.line(), wanted.analysis())
                .underNull(wanted.value())
                .orElseThrow();
        return new Reading(
                wanted.line(), wanted.analysis(), wanted.variant(), wanted.value(), result.get(Measure.REJECTION_RATE));
    }

    private Size judge(Size size, @Nullable Reading worst) {
        double limit = question.mostType1().orElseThrow();
        if (worst == null || !size.status().hasAnswer() || worst.type1().value() <= limit) {
            return size;
        }
        String fact = "its type I error is " + Numbers.fixed(worst.type1().value(), 4) + " in "
                + worst.line().cell(Hypothesis.H0, worst.value()).describe() + ", which is above "
                + Numbers.format(limit);
        return worst.type1().exceeds(limit)
                ? size.with(Size.Status.RULED_OUT, fact)
                : size.with(size.status(), fact + ", but within Monte Carlo error");
    }
}
