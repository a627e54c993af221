package org.opchar.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.opchar.core.models.contrasts.TwicePower;
import org.opchar.core.models.contrasts.Variances;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.format.TextTable;

/** What {@code power} prints: the closed forms for testing twice, with a row per effect, bias bound and weight. */
public final class PowerTable {
    private static final List<String> COLUMNS = List.of(
            "effect",
            "delta0",
            "w",
            "optimal",
            "t1",
            "t2",
            "combined",
            "naive_invalid",
            "t2_type1_error",
            "combined_type1_error",
            "critical_value",
            "design_sensitivity");

    private final List<List<Double>> rows = new ArrayList<>();
    private final double alpha;
    private boolean exceeded;

    /** The sizes and SDs are those of the treated, the trial's controls and the external controls. No weights means the usual one. */
    public PowerTable(
            List<Double> sizes,
            List<Double> deviations,
            List<Double> effects,
            double bias,
            List<Double> bounds,
            List<Double> weights,
            double alpha) {
        this.alpha = alpha;
        double[] v = IntStream.range(0, 3)
                .mapToDouble(group -> deviations.get(group) * deviations.get(group) / sizes.get(group))
                .toArray();
        for (double effect : effects) {
            for (double bound : bounds) {
                TwicePower design = new TwicePower(new Variances(v[0], v[1], v[2]), effect, bias, bound, alpha);
                (weights.isEmpty() ? List.of(sizes.get(1) / (sizes.get(1) + sizes.get(2))) : weights)
                        .forEach(w -> add(design, w, 0));
                if (Double.isNaN(design.optimalWeight())) {
                    exceeded = true;
                } else {
                    add(design, design.optimalWeight(), 1);
                }
            }
        }
    }

    private void add(TwicePower design, double w, double optimal) {
        TwicePower none = new TwicePower(design.variances(), 0, design.bias(), design.bound(), alpha);
        rows.add(List.of(
                design.effect(),
                design.bound(),
                w,
                optimal,
                design.power(1),
                design.power(w),
                design.combinedPower(w),
                design.naivePower(w),
                none.power(w),
                none.combinedPower(w),
                design.criticalValue(w),
                design.designSensitivity(w)));
    }

    public Table table() {
        TableBuilder table = new TableBuilder(COLUMNS);
        rows.forEach(table::add);
        return table.build();
    }

    public List<String> warnings() {
        return exceeded
                ? List.of(
                        "where the bias is above delta0, t2 and combined can exceed alpha, and no optimal weight is given")
                : List.of();
    }

    public String text() {
        List<List<String>> shown = rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(j -> j < 2
                                ? Numbers.format(row.get(j))
                                : j == 3 ? row.get(j) == 1 ? "yes" : "" : Numbers.fixed(row.get(j), 4))
                        .toList())
                .toList();
        return "Large-sample power at one-sided alpha " + Numbers.format(alpha) + "\n"
                + new TextTable(COLUMNS, shown).render()
                + "The optimal weight is that of t2, for the true effect and bias. Small trials reject a little more often; simulate them.\n";
    }
}
