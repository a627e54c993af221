package org.opchar.core.models.propensity;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Filled;
import org.opchar.core.method.Details;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;

/**
 * What a reviewer asks of any method that weights, matches or selects external patients. The weights have an entry for each of the
 * {@link PatientRows}, on any scale, and those of the treated are ignored. A missing covariate is {@link Filled} in.
 */
public final class WeightDiagnostics {
    /** Up to so many external patients carry the estimate if they hold this share of the controls' weight, and twice an equal share. */
    private static final int FEW = 5;

    private static final double HEAVY = 0.25;

    /** Of the controls' weight. */
    private static final double NEGLIGIBLE = 1e-6;

    /** The overlap of all external patients with the trial, before any weights; NaN without covariates, or with too few patients. */
    private static final Dataset.Derivation<Double> OVERLAP = data -> {
        int trial = data.trial().size();
        return data.covariates().isEmpty() || data.patients() - trial < ScoreOverlap.FEW
                ? Double.NaN
                : data.derive(new Filled())
                        .derive(OddsWeights.Propensity.OF_ALL)
                        .map(logOdds -> {
                            double[] scores = Arrays.stream(logOdds)
                                    .map(PortableMath::expit)
                                    .toArray();
                            return ScoreOverlap.of(
                                    Arrays.copyOf(scores, trial), Arrays.copyOfRange(scores, trial, scores.length));
                        })
                        .orElse(Double.NaN);
    };

    private WeightDiagnostics() {}

    /** Also the standardized differences, of the whole trial minus the external patients. */
    public static Details of(Dataset data, double[] weights) {
        return against(Vectors.range(data.trial().size(), weights.length), data, weights);
    }

    /** The same, minus all the controls, for weights that balance only the trial's and the external ones together. */
    public static Details ofAllControls(Dataset data, double[] weights) {
        return against(PatientRows.of(data).inArm(0), data, weights);
    }

    private static Details against(int[] controls, Dataset data, double[] weights) {
        if (borrowsNobody(data, weights)) {
            return Details.NONE;
        }
        double total = total(weights, controls);
        double[] shares = Arrays.stream(weights).map(weight -> weight / total).toArray();
        return withoutBalance(data, weights)
                .plus(new Details(
                        Balance.of(
                                PatientRows.of(data.derive(new Filled())),
                                Vectors.range(0, data.trial().size()),
                                controls,
                                shares),
                        List.of()));
    }

    /** Kish's effective number of external patients, the largest share of the controls' weight that one has, and the overlap. */
    public static Details withoutBalance(Dataset data, double[] weights) {
        if (borrowsNobody(data, weights)) {
            return Details.NONE;
        }
        double[] external = Arrays.copyOfRange(weights, data.trial().size(), weights.length);
        Arrays.sort(external);
        double sum = Vectors.sum(external, 0, external.length);
        int[] controls = PatientRows.of(data).inArm(0);
        double total = total(weights, controls);
        Map<String, Double> quantities = new LinkedHashMap<>();
        quantities.put("external_ess", sum * sum / Vectors.dot(external, external));
        quantities.put("largest_weight", external[external.length - 1] / total);
        quantities.put("score_overlap", data.derive(OVERLAP));
        for (int few = Math.min(FEW, external.length); few > 0; few--) {
            double heaviest = Vectors.sum(external, external.length - few, external.length) / total;
            if (heaviest >= HEAVY && heaviest >= 2.0 * few / controls.length) {
                return new Details(
                        quantities,
                        List.of(
                                "a few patients carry the estimate: " + Names.count(few, "external patient") + " of "
                                        + external.length + (few == 1 ? " holds " : " hold ")
                                        + Numbers.fixed(100 * heaviest, 0)
                                        + "% of the controls' weight, so the result is unreliable."
                                        + " Look at those patients, use fewer covariates, or keep to patients whom both groups have"));
            }
        }
        return new Details(quantities, List.of());
    }

    /** Kish's formula ignores the weights' scale, so it would count patients who have next to none. */
    private static boolean borrowsNobody(Dataset data, double[] weights) {
        return Vectors.sum(weights, data.trial().size(), weights.length)
                <= NEGLIGIBLE * total(weights, PatientRows.of(data).inArm(0));
    }

    private static double total(double[] weights, int[] rows) {
        return Vectors.sum(Vectors.gather(weights, rows), 0, rows.length);
    }
}
