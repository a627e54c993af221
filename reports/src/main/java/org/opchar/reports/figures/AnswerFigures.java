package org.opchar.reports.figures;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.opchar.core.text.Numbers;
import org.opchar.reports.stored.Metric;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.stored.StoredSize;
import org.opchar.reports.stored.StoredThreshold;
import org.opchar.reports.stored.StoredVerdict;
import org.opchar.runner.MonteCarloEstimate;

/** The figures that show the answers of {@code size}, {@code calibrate} and {@code check}, with a row for each method. */
public record AnswerFigures(StoredRun run) {
    private static final int MOST_ROWS = 20;
    private static final SeriesStyle OWN = new SeriesStyle("own", "at its own alpha", 1, 0);
    private static final SeriesStyle CALIBRATED = new SeriesStyle("calibrated", "calibrated", 5, 0);
    private static final SeriesStyle MEASURED = new SeriesStyle("measured", "the worst cell", 5, 0);
    private static final SeriesStyle LIMIT = new SeriesStyle("limit", "its limit", 2, 0);

    /** Each method's size in its least favourable setting, and the size at which its type I error is highest. */
    public Optional<Figure> sizes(String parameter, Map<String, StoredSize> sizes, Map<String, StoredSize> worst) {
        List<SeriesStyle> looks = SeriesStyle.of(run.methods());
        List<RowPanel.Row> rows = sizes.entrySet().stream()
                .limit(MOST_ROWS)
                .map(each -> {
                    StoredSize size = each.getValue();

                    Interval interval = new Interval(
                            size.size(),
                            known(size.spread().lower(), size.size()),
                            known(size.spread().upper(), size.size()));
                    return new RowPanel.Row(
                            each.getKey(),
                            List.of(new RowPanel.Mark(lookOf(size, looks), interval)),
                            Numbers.format(size.size()));
                })
                .toList();
        List<RowPanel.Row> errors = sizes.entrySet().stream()
                .limit(MOST_ROWS)
                .map(each -> new RowPanel.Row(
                        each.getKey(),
                        List.of(new RowPanel.Mark(
                                lookOf(each.getValue(), looks),
                                Interval.of(
                                        Metric.TYPE1_ERROR,
                                        worst.getOrDefault(each.getKey(), each.getValue())
                                                .trial()
                                                .type1()))),
                        ""))
                .toList();
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        List<Panel> panels = new ArrayList<>(List.of(
                RowPanel.of("For a power of " + Numbers.format(run.targetPower()), parameter, rows, Double.NaN)));
        if (run.has(Metric.TYPE1_ERROR)) {
            panels.add(RowPanel.of(
                    "Its worst type I error",
                    "Type I error",
                    errors,
                    run.question().alpha()));
        }
        return Optional.of(new Figure(
                "sizes",
                "What each method needs",
                "Each in its least favourable setting." + bars() + cutShort(sizes.size())
                        + (panels.size() > 1
                                ? " The type I error is the highest over the settings, each at its own size, and the dashed line marks alpha."
                                : "")
                        + new Captions(run).provisos(run.settings()),
                List.of(),
                panels,
                2));
    }

    public Optional<Figure> thresholds(List<StoredThreshold> all) {
        List<StoredThreshold> shifts = all.subList(0, Math.min(MOST_ROWS, all.size()));
        if (shifts.isEmpty()) {
            return Optional.empty();
        }
        boolean several = run.byVariant().settings().size() > 1;
        List<Panel> panels = new ArrayList<>(List.of(shifted(
                several ? "Worst type I error" : "Type I error",
                shifts,
                StoredThreshold::ownType1,
                StoredThreshold::type1,
                run.question().alpha())));
        if (run.has(Metric.POWER)) {
            panels.add(shifted(
                    several ? "Mean power" : "Power",
                    shifts,
                    StoredThreshold::ownPower,
                    StoredThreshold::power,
                    run.targetPower()));
        }
        return Optional.of(new Figure(
                "thresholds",
                "What calibration changes",
                (bars() + cutShort(all.size()) + " Dashed lines mark alpha and the target power."
                                + new Captions(run).provisos(run.settings()))
                        .strip(),
                List.of(OWN.legendEntry(), CALIBRATED.legendEntry()),
                panels,
                2));
    }

    /** The verdicts are in order, the worst first. */
    public Optional<Figure> verdicts(List<StoredVerdict> verdicts) {
        Map<String, Map<String, StoredVerdict>> groups = new LinkedHashMap<>();
        verdicts.stream()
                .filter(StoredVerdict::hasLimit)
                .forEach(verdict -> groups.computeIfAbsent(
                                verdict.check() + ": " + verdict.what(), key -> new LinkedHashMap<>())
                        .putIfAbsent(verdict.method(), verdict));
        List<Panel> panels = groups.entrySet().stream()
                .limit(2)
                .map(group -> RowPanel.of(
                        group.getKey(),
                        group.getValue().values().iterator().next().what(),
                        group.getValue().values().stream()
                                .limit(MOST_ROWS)
                                .map(verdict -> new RowPanel.Row(
                                        verdict.method(),
                                        List.of(
                                                new RowPanel.Mark(LIMIT, Interval.around(verdict.limit(), 0)),
                                                new RowPanel.Mark(
                                                        MEASURED,
                                                        Interval.around(
                                                                verdict.measured()
                                                                        .value(),
                                                                verdict.measured()
                                                                        .mcse()))),
                                        verdict.outcome()))
                                .toList(),
                        Double.NaN))
                .toList();
        return Optional.of(panels)
                .filter(some -> !some.isEmpty())
                .map(some -> new Figure(
                        "checks",
                        "The checks that came nearest to failing, or failed",
                        "Each method in its worst cell." + bars() + " checks.csv has them all."
                                + new Captions(run).provisos(run.settings()),
                        List.of(MEASURED.legendEntry(), LIMIT.legendEntry()),
                        some,
                        2));
    }

    private static Panel shifted(
            String title,
            List<StoredThreshold> shifts,
            Function<StoredThreshold, MonteCarloEstimate> own,
            Function<StoredThreshold, MonteCarloEstimate> calibrated,
            double reference) {
        return RowPanel.of(
                title,
                "Rejection rate",
                shifts.stream()
                        .map(shift -> new RowPanel.Row(
                                shift.variant().name(),
                                List.of(
                                        new RowPanel.Mark(
                                                OWN,
                                                Interval.around(
                                                        own.apply(shift).value(),
                                                        own.apply(shift).mcse())),
                                        new RowPanel.Mark(
                                                CALIBRATED,
                                                Interval.around(
                                                        calibrated.apply(shift).value(),
                                                        calibrated.apply(shift).mcse()))),
                                ""))
                        .toList(),
                reference);
    }

    private static SeriesStyle lookOf(StoredSize size, List<SeriesStyle> looks) {
        return looks.stream()
                .filter(look -> look.label().equals(size.method()))
                .findFirst()
                .orElse(OWN);
    }

    private String bars() {
        return run.isExact() ? " The values are exact." : " Bars are 95% Monte Carlo intervals.";
    }

    private static String cutShort(int rows) {
        return rows > MOST_ROWS ? " These are the first " + MOST_ROWS + " of " + rows + " rows." : "";
    }

    private static double known(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }
}
