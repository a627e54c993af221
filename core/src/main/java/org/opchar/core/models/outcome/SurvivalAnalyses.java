package org.opchar.core.models.outcome;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Chart;
import org.opchar.core.method.Details;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Estimand;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.survival.CoxFit;
import org.opchar.core.models.survival.KaplanMeier;
import org.opchar.core.numerics.Descending;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;

/** The log-rank test and Cox regression of the arm, on chosen rows, which may repeat. Longer times are the greater outcome. */
public record SurvivalAnalyses(Question question) {
    public static final List<String> OF_LOG_RANK = List.of("observed", "expected", "variance", "chisq");
    public static final List<String> OF_COX = List.of("log_hr", "hazard_ratio");

    public static final Traits TESTS = Traits.of(
                    OutcomeKind.TIME_TO_EVENT, Traits.Trait.TESTS_ONE_SIDED, Traits.Trait.TESTS_TWO_SIDED)
            .taking(OutcomeKind.TIME_TO_EVENT, Estimand.LOG_HAZARD_RATIO);

    public static final String POOL =
            "whether the external patients count as controls; auto is true only for a trial with one arm";

    /**
     * At each time with d events among r at risk, of whom a share f are treated, the treated are expected to have d f of them,
     * with variance d f (1 - f) (r - d) / (r - 1).
     */
    public Fit logRank(PatientRows rows, int[] chosen) {
        double[] times = rows.outcomes();
        int[] order = Descending.order(times, chosen);
        double observed = 0;
        double expected = 0;
        double variance = 0;
        double treated = 0;
        double tied = 0;
        for (int atRisk = 1; atRisk <= order.length; atRisk++) {
            int row = order[atRisk - 1];
            treated += rows.arms()[row];
            tied += rows.events()[row];
            observed += rows.events()[row] * rows.arms()[row];
            if (atRisk == order.length || times[order[atRisk]] != times[row]) {
                double share = treated / atRisk;
                expected += tied * share;
                variance += tied * share * (1 - share) * (atRisk - tied) / Math.max(1, atRisk - 1);
                tied = 0;
            }
        }
        if (variance == 0) {
            return new Fit.Failure("no event while both arms are at risk");
        }
        double z = question.direction().benefit(expected - observed) / Math.sqrt(variance);
        double pValue =
                question.sides() == 1 ? Normal.survivalProbability(z) : 2 * Normal.survivalProbability(Math.abs(z));
        return Fit.Success.of(null, new Fit.Test(z, pValue), observed, expected, variance, z * z);
    }

    /** Wald's test of the log hazard ratio, which a benefit of longer times makes negative. */
    public Fit cox(PatientRows rows, double[][] covariates, int[] chosen, CoxFit.Ties ties) {
        CoxFit fit = new CoxFit(
                Vectors.gather(Basis.join(covariates, rows.arms()), chosen),
                Vectors.gather(rows.outcomes(), chosen),
                Vectors.gather(rows.events(), chosen),
                ties);
        Question ofHazards =
                question.withDirection(question.direction() == Direction.GREATER ? Direction.LESS : Direction.GREATER);
        return fit.identifiesLast()
                ? Wald.normal(
                        ofHazards,
                        fit.lastSlope(),
                        fit.lastStandardError(),
                        fit.lastSlope(),
                        PortableMath.exp(fit.lastSlope()))
                : Wald.UNIDENTIFIED;
    }

    /** The curves of the chosen rows' two arms, as a chart. */
    public static Chart curves(PatientRows rows, int[] chosen, String controls) {
        List<Chart.Series> series = new ArrayList<>();
        for (int arm = 1; arm >= 0; arm--) {
            int[] own = rows.inArm(arm, chosen);
            if (own.length > 0) {
                series.add(KaplanMeier.of(rows, own).series(arm == 1 ? "experimental" : "control"));
            }
        }
        return new Chart(
                Chart.Kind.SURVIVAL, "against " + controls, "Time", "Share without an event", Double.NaN, series);
    }

    private static boolean pools(Optional<Boolean> pool, Layout layout) {
        return pool.orElse(layout.singleArm());
    }

    private static int[] rows(Dataset data, Optional<Boolean> pool) {
        return IntStream.range(
                        0,
                        pools(pool, data.layout())
                                ? data.patients()
                                : data.trial().size())
                .toArray();
    }

    public static Traits pooling(Traits traits, Optional<Boolean> pool) {
        return pool.map(pools -> traits.with(pools ? Traits.Trait.BORROWS : Traits.Trait.NEEDS_TRIAL_CONTROLS))
                .orElse(traits);
    }

    public static List<String> notes(Optional<Boolean> pool, Layout layout) {
        return pool.isEmpty() && layout.singleArm()
                ? List.of("the trial has one arm, so all external patients are its controls")
                : List.of();
    }

    /** The fit, and for a real trial the curves of the patients compared. */
    public static Method.Fitter withCurves(Optional<Boolean> pool, BiFunction<PatientRows, int[], Fit> analysis) {
        return new Method.Fitter() {
            @Override
            public Fit fit(Dataset data, RandomStream random) {
                return analysis.apply(PatientRows.of(data), rows(data, pool));
            }

            @Override
            public Details details(Dataset data, RandomStream random) {
                int[] chosen = rows(data, pool);
                int ignored = data.patients() - chosen.length;
                return Details.NONE
                        .with(curves(
                                PatientRows.of(data),
                                chosen,
                                pools(pool, data.layout()) ? "all controls" : "the trial's controls"))
                        .with(PatientsUsed.of(data, chosen))
                        .warning(
                                pool.isEmpty() && ignored > 0
                                        ? List.of(
                                                "it ignores the external patients, as the trial has controls of its own;"
                                                        + " set pool to true to count them as controls, or to false to confirm this")
                                        : List.of());
            }
        };
    }
}
