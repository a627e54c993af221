package org.opchar.core.models.outcome;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Chart;
import org.opchar.core.method.Details;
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
import org.opchar.core.models.survival.LogRank;
import org.opchar.core.numerics.Descending;
import org.opchar.core.numerics.Normal;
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

    /** See {@link LogRank}. */
    public Fit logRank(PatientRows rows, int[] chosen) {
        LogRank test = LogRank.of(rows, Descending.order(rows.outcomes(), chosen), rows.arms());
        if (test.variance() == 0) {
            return new Fit.Failure("no event while both arms are at risk");
        }
        double z = question.direction().benefit(test.expected() - test.observed()) / Math.sqrt(test.variance());
        double pValue = question.sides() == 1 ? Normal.survivalProbability(z) : test.pValue();
        return Fit.Success.of(null, new Fit.Test(z, pValue), test.observed(), test.expected(), test.variance(), z * z);
    }

    /** The margin is that of a {@link HazardQuestion}. */
    public Fit cox(PatientRows rows, double[][] covariates, int[] chosen, CoxFit.Ties ties, double margin) {
        CoxFit fit = new CoxFit(
                Vectors.gather(Basis.join(covariates, rows.arms()), chosen),
                Vectors.gather(rows.outcomes(), chosen),
                Vectors.gather(rows.events(), chosen),
                ties);
        return fit.identifiesLast()
                ? new HazardQuestion(question, margin).wald(fit.lastSlope(), fit.lastStandardError())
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

    /** The curves of the trial's arms and of all external patients, each drawn by {@code line}. */
    public static Chart byGroup(Dataset data, BiFunction<KaplanMeier, String, Chart.Series> line) {
        Cohort trial = data.trial();
        Map<String, Cohort> groups = new LinkedHashMap<>();
        groups.put("experimental", trial.select(trial.patientsIn(true)));
        groups.put("control", trial.select(trial.patientsIn(false)));
        if (!data.externals().isEmpty()) {
            groups.put("external", Cohort.join("", data.externals()));
        }
        return new Chart(
                Chart.Kind.SURVIVAL,
                "All patients, by group",
                "Time",
                "Share without an event",
                Double.NaN,
                groups.entrySet().stream()
                        .filter(group -> group.getValue().size() > 0)
                        .map(group -> line.apply(KaplanMeier.of(group.getValue()), group.getKey()))
                        .toList());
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

    /** The fit, and for a real trial whose controls it pools the curves of the patients compared. */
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
                boolean merges = ignored == 0
                        && !data.layout().singleArm()
                        && !data.externals().isEmpty();
                return (merges ? Details.NONE.with(curves(PatientRows.of(data), chosen, "all controls")) : Details.NONE)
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
