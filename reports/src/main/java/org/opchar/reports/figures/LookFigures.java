package org.opchar.reports.figures;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.design.DesignMeasure;
import org.opchar.reports.stored.Looks;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRun;
import org.opchar.scenarios.study.Hypothesis;

/** The figures that go look by look: the efficacy bounds, and the chances of stopping. */
final class LookFigures {
    private static final String LOOK = "look";
    private static final String VALUE = "value";
    private static final int MOST_SETTINGS = 4;

    private final StoredRun run;
    private final int looks;

    private LookFigures(StoredRun run, int looks) {
        this.run = run;
        this.looks = looks;
    }

    /** None unless a design has interim looks. */
    static List<Figure> of(StoredRun run) {
        int looks = Looks.most(run);
        if (looks < 2) {
            return List.of();
        }
        LookFigures figures = new LookFigures(run, looks);
        return Stream.of(
                        figures.figure(DesignMeasure.BOUND, "bounds", "Efficacy bounds", "Bound on z"),
                        figures.figure(
                                DesignMeasure.STOP_EFFICACY,
                                "stop-efficacy",
                                "The chance of stopping for efficacy at each look",
                                "Chance of rejecting"),
                        figures.figure(
                                DesignMeasure.STOP_FUTILITY,
                                "stop-futility",
                                "The chance of stopping for futility at each look",
                                "Chance of stopping"))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Empty if no row ever stops early in this way. */
    private Optional<Figure> figure(DesignMeasure measure, String name, String title, String axis) {
        boolean bounds = measure == DesignMeasure.BOUND;
        List<Setting> all = run.settings();
        List<Setting> shown = bounds
                ? all.subList(0, 1)
                : IntStream.range(0, Math.min(MOST_SETTINGS, all.size()))
                        .mapToObj(i ->
                                all.get(all.size() <= MOST_SETTINGS ? i : i * (all.size() - 1) / (MOST_SETTINGS - 1)))
                        .toList();
        Map<String, List<Setting>> lines = new LinkedHashMap<>();
        for (Setting setting : shown) {
            for (Hypothesis hypothesis : bounds ? Set.of(Collections.min(run.hypotheses())) : run.hypotheses()) {
                lines.put(
                        setting.describe() + ", " + hypothesis,
                        IntStream.rangeClosed(1, measure == DesignMeasure.STOP_FUTILITY ? looks - 1 : looks)
                                .mapToObj(look -> at(look, setting, hypothesis, measure))
                                .toList());
            }
        }
        List<Setting> points = lines.values().stream().flatMap(List::stream).toList();
        Metric metric = new Metric(Hypothesis.H1, VALUE, axis);
        StoredRun byLook = run.with(List.of(LOOK), points);
        if (byLook.methodsWith(metric).isEmpty()) {
            return Optional.empty();
        }
        CurvePanels curves = new CurvePanels(byLook, metric, LOOK, points);
        Captions captions = new Captions(run);
        List<String> drawn = byLook.methodsWith(metric).stream()
                .map(Manifest.MethodFacts::label)
                .toList();
        return Optional.of(new Figure(
                name,
                title,
                "A line for each design and method that can stop in this way."
                        + (bounds
                                ? " A bound is a mean where the count at its look is random."
                                : captions.bars(List.of(metric)))
                        + (shown.size() < all.size() ? " results.csv has the other settings." : "")
                        + captions.provisos(shown),
                SeriesStyle.of(run.methods()).stream()
                        .filter(style -> drawn.contains(style.label()))
                        .map(SeriesStyle::legendEntry)
                        .toList(),
                lines.entrySet().stream()
                        .map(line -> curves.panel(line.getKey(), line.getValue(), Scale::counting))
                        .toList(),
                2));
    }

    /** One look, as if it were a sweep point whose one measure is this. */
    private Setting at(int look, Setting setting, Hypothesis hypothesis, DesignMeasure measure) {
        Map<String, MethodRow> rows = new LinkedHashMap<>();
        setting.rows().getOrDefault(hypothesis, Map.of()).forEach((label, row) -> {
            if (canStop(label, measure == DesignMeasure.BOUND ? DesignMeasure.STOP_EFFICACY : measure)) {
                rows.put(label, row.only(Map.of(VALUE, Looks.get(row, measure, look))));
            }
        });
        return new Setting(setting.scenario(), Map.of(LOOK, (double) look), Map.of(Hypothesis.H1, rows));
    }

    /** Whether it ever does so at an interim look. */
    private boolean canStop(String label, DesignMeasure measure) {
        return run.settings().stream()
                .flatMap(setting ->
                        run.hypotheses().stream().flatMap(hypothesis -> setting.row(hypothesis, label).stream()))
                .anyMatch(row -> IntStream.range(1, Looks.of(row))
                        .anyMatch(look -> Looks.get(row, measure, look).value() > 0));
    }
}
