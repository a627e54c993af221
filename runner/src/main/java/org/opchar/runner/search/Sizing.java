package org.opchar.runner.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.Methods;
import org.opchar.runner.Results;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Plan;

/**
 * The sizes of all methods in all settings.
 *
 * @param curves a run over a grid of the parameter's values around the sizes
 */
public record Sizing(List<Size> sizes, Results curves) {
    /** A search's usual cost in multiples of the study's replicates, for showing progress. */
    private static final long USUAL_COST = 20;

    private static final int MOST_ANSWERS = 8;

    /** The plan is the question's own. */
    public static Sizing of(Plan plan, SizeQuestion question, Methods methods, Workers workers)
            throws InterruptedException {
        List<SizeSearch> searches = Line.all(plan, question.parameter()).stream()
                .flatMap(line -> plan.analyses().stream()
                        .filter(analysis -> analysis.traits().tests() && line.runs(analysis))
                        .map(analysis -> new SizeSearch(plan, question, workers, line, analysis)))
                .toList();
        workers.expect(searches.size() * USUAL_COST * plan.replicates());
        List<SizeSearch.Found> found = workers.map(searches, search -> {
            SizeSearch.Found result = search.find();
            workers.expect(search.spent() - USUAL_COST * plan.replicates());
            return result;
        });
        List<Size> sizes = question.mostType1().isPresent()
                ? new Type1Limit(plan, question, workers).apply(found)
                : found.stream().map(SizeSearch.Found::size).toList();

        Map<String, List<Double>> grids = new HashMap<>();
        found.stream()
                .filter(each -> each.view().isPresent())
                .collect(Collectors.groupingBy(each -> each.line().scenario()))
                .forEach((scenario, own) -> grids.put(scenario, grid(own, leastFavourable(plan, sizes))));

        Plan curves = Plan.of(plan.study().sweeping(question.parameter(), grids), Curves.overrides(plan), methods);
        return new Sizing(sizes, Curves.run(curves, workers));
    }

    /** A trial has one size, so a method's type I error must be known in every setting at the size that serves them all. */
    private static List<Double> leastFavourable(Plan plan, List<Size> sizes) {
        return sizes.stream()
                .filter(size -> size.status().hasAnswer())
                .collect(Collectors.groupingBy(
                        size -> plan.variants().at(size.analysis().label(), size.point()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(own -> own.size() > 1)
                .map(own -> Collections.max(
                                own,
                                Comparator.comparingDouble(
                                        size -> size.spread().descends() ? -size.value() : size.value()))
                        .value())
                .distinct()
                .limit(MOST_ANSWERS)
                .toList();
    }

    /** Values that cover a scenario's answers, and are possible at each of its sweep points. */
    private static List<Double> grid(List<SizeSearch.Found> found, List<Double> answers) {
        List<SizeSearch.View> views =
                found.stream().map(each -> each.view().orElseThrow()).toList();
        double from = Math.max(
                views.stream().mapToDouble(SizeSearch.View::from).min().orElseThrow(),
                views.stream().mapToDouble(SizeSearch.View::lowest).max().orElseThrow());
        double to = Math.min(
                views.stream().mapToDouble(SizeSearch.View::to).max().orElseThrow(),
                views.stream().mapToDouble(SizeSearch.View::highest).min().orElseThrow());
        return Stream.concat(views.get(0).axis().grid(from, to).stream(), answers.stream())
                .distinct()
                .sorted()
                .filter(value -> found.stream().allMatch(each -> each.line().isPossible(value)))
                .toList();
    }
}
