package org.opchar.reports.figures;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.Layer;
import org.opchar.reports.format.Words;
import org.opchar.reports.stored.StoredGoal;
import org.opchar.reports.stored.StoredOptimum;
import org.opchar.reports.stored.StoredRun;

/** What each ceiling of the type I error costs. */
public final class FrontierFigure {
    private FrontierFigure() {}

    /** Empty if no ceiling can be kept. */
    public static Optional<Figure> of(StoredRun run, StoredGoal goal, List<StoredOptimum> frontier) {
        List<StoredOptimum> feasible =
                frontier.stream().filter(StoredOptimum::isFeasible).toList();
        if (feasible.isEmpty()) {
            return Optional.empty();
        }
        List<SeriesStyle> looks = SeriesStyle.of(
                run.methods(),
                feasible.stream().map(each -> each.name().label()).distinct().toList());
        Function<StoredOptimum, Plots.Point> point = each -> new Plots.Point(
                Interval.around(each.ceiling(), 0),
                Interval.around(each.cost().value(), each.cost().mcse()));
        Scale x = Scale.of(
                "Ceiling of the type I error", frontier.stream().map(point).map(Plots.Point::x), goal.maxType1());
        Scale y = Scale.of(
                Words.capitalised(goal.costName()), feasible.stream().map(point).map(Plots.Point::y), Double.NaN);
        Panel panel = Plots.panel("The cheapest choice at each ceiling", x, y, (across, up) -> {
            XYPlot plot = Plots.points(
                    looks,
                    look -> feasible.stream()
                            .filter(each -> each.name().label().equals(look.label()))
                            .map(point)
                            .toList(),
                    true,
                    across,
                    up);
            x.marker().ifPresent(marker -> plot.addDomainMarker(marker, Layer.BACKGROUND));
            return plot;
        });
        return Optional.of(new Figure(
                "frontier",
                "What type I error buys",
                "A line for each method, without a point where no choice keeps the limits. The dashed line marks the study's ceiling.",
                looks.stream().map(SeriesStyle::legendEntry).toList(),
                List.of(panel),
                1));
    }
}
