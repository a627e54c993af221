package org.opchar.reports.stored;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.opchar.core.method.Chart;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.scenarios.study.Hypothesis;

/**
 * What the report shows beside the results, and could not work out from them. The manifest keeps it. It holds no patient's own data.
 *
 * @param authorText see {@link AuthorText}
 * @param autoValues by method's label and option: see {@link AutoValues}
 * @param replay how to draw the manifest's example again
 * @param outcomes what the formulas imply at the central setting of the first scenario; empty if that would take long
 * @param curves of the survival times in the manifest's example
 */
public record Illustrations(
        Map<String, String> authorText,
        Map<String, Map<String, String>> autoValues,
        String replay,
        List<Trial> trials,
        List<Size> sizes,
        List<Outcome> outcomes,
        List<DriftScale> driftScales,
        List<Paths> paths,
        List<Chart.Series> curves,
        List<Balance> balances) {
    /** For a partial run, and for one that an earlier release stored. */
    public static final Illustrations NONE = new Illustrations(
            Map.of(), Map.of(), "", List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of());

    /** A further example, and how to draw it again. */
    public record Trial(Manifest.Example example, String replay) {}

    /** The patients that a design plans at the central setting. Its name is empty in a study without designs. */
    public record Size(String design, long patients, double experimentalShare) {}

    /** The rate, mean or median time of an arm or an external study, by hypothesis and rounded. */
    public record Outcome(String group, boolean external, long patients, String measure, Map<String, String> values) {}

    /** What the values of a scenario's drift mean in the outcome's own terms, with its other parameters at the central setting. */
    public record DriftScale(String scenario, String parameter, String title, List<Tick> ticks) {
        /** By linear interpolation; empty outside the ticks. */
        public OptionalDouble at(double drift) {
            for (int i = 1; i < ticks.size(); i++) {
                Tick left = ticks.get(i - 1);
                Tick right = ticks.get(i);
                if (drift >= left.drift() && drift <= right.drift()) {
                    return OptionalDouble.of(left.value()
                            + (right.value() - left.value()) * (drift - left.drift()) / (right.drift() - left.drift()));
                }
            }
            return OptionalDouble.empty();
        }

        /** To the digits that tell the ticks apart. */
        public String rounded(double value) {
            double span =
                    Math.abs(ticks.get(ticks.size() - 1).value() - ticks.get(0).value());
            return Numbers.fixed(value, Math.max(0, Rounding.decimals(span / 10, 0) - 1));
        }
    }

    /** One value of a drift, and the outcome that goes with it. */
    public record Tick(double drift, double value) {}

    /** One row's first replicates at the central setting, each as its z by the number of the look. */
    public record Paths(String row, Hypothesis hypothesis, List<Map<Integer, Double>> replicates) {}

    /** The standardized differences of the manifest's example, by covariate, before and after a method's weighting. */
    public record Balance(String method, Map<String, Double> before, Map<String, Double> after) {}

    /** Empty if the study has no such text. */
    public Optional<String> text(String path) {
        return Optional.ofNullable(authorText.get(path));
    }

    public Optional<DriftScale> driftScale(String scenario, String parameter) {
        return driftScales.stream()
                .filter(scale ->
                        scale.scenario().equals(scenario) && scale.parameter().equals(parameter))
                .findFirst();
    }
}
