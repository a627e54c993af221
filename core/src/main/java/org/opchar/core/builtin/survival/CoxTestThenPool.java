package org.opchar.core.builtin.survival;

import java.util.Arrays;
import java.util.List;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.DescribedFitter;
import org.opchar.core.method.Details;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.survival.CoxFit;
import org.opchar.core.models.survival.LogRank;
import org.opchar.core.models.survival.TimedPatients;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.text.Numbers;

/**
 * {@code cox-ttp}: compares each external study with the trial's controls by the two-sided log-rank test, and pools those that do not
 * differ into a {@link CoxFit}. Its standard error ignores that the data chose the pool.
 */
public final class CoxTestThenPool extends SurvivalBorrowing<CoxTestThenPool.Settings> {
    /** The options of {@code cox-ttp}. */
    public record Settings(
            @Option("two-sided level of the test that excludes a study; 0 pools every study")
            double screen,

            @Option(HazardOptions.ADJUST) boolean adjust,
            @Option(HazardOptions.TIES) CoxFit.Ties ties,
            @Option(HazardQuestion.MARGIN) double hrMargin)
            implements HazardOptions {
        public Settings {
            Options.require(screen >= 0 && screen <= 1, "screen", "from 0 to 1", screen);
            HazardQuestion.requireMargin(hrMargin);
        }
    }

    public CoxTestThenPool() {
        super(
                "cox-ttp",
                "Cox regression that pools the studies whose survival resembles the trial's controls'",
                "Viele et al. (2014), doi:10.1002/pst.1589");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SURVIVAL_BORROWING.profile(
                "Test-then-pool for survival",
                "Use it for a rule that takes or leaves each external study whole. Its test misses moderate drift, so calibrate it before use.");
    }

    @Override
    public Traits traits() {
        return OF_HAZARDS.with(Traits.Trait.NEEDS_TRIAL_CONTROLS);
    }

    @Override
    public Settings defaults() {
        return new Settings(0.2, true, CoxFit.Ties.EFRON, 1);
    }

    @Override
    public List<String> quantities(Settings options) {
        return List.of("log_hr", "hazard_ratio", "n_borrowed");
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        Fitter fitter = (data, random) -> {
            TimedPatients patients = TimedPatients.of(data, pool(data, options.screen()));
            return options.cox(
                    question,
                    patients,
                    options.columns(data),
                    options.ties(),
                    CoxFit::lastStandardError,
                    patients.weightOf(TimedPatients.Group.EXTERNAL));
        };
        return new DescribedFitter(fitter, (data, random, fit) -> {
            double[] weights = pool(data, options.screen());
            TimedPatients patients = TimedPatients.of(data, weights);
            Details details = BorrowedAmount.of(fitter, data, random, fit, patients)
                    .plus(WeightDiagnostics.of(data, weights))
                    .plus(BorrowedAmount.events(patients.eventsOf(TimedPatients.Group.EXTERNAL)));
            for (int study = 1; study < data.studies().size(); study++) {
                double pValue = screen(data, study);
                details = details.remark("it " + (pValue >= options.screen() ? "pools " : "leaves out ")
                        + data.studies().get(study).name() + ", whose log-rank p-value against the trial's controls is "
                        + Numbers.significant(pValue, 3));
            }
            return details;
        });
    }

    /** 1 for each patient of the trial and of the studies pooled, and else 0. */
    private static double[] pool(Dataset data, double level) {
        int[] starts = PatientRows.of(data).studyStarts();
        double[] weights = Vectors.ones(data.patients());
        for (int study = 1; study < data.studies().size(); study++) {
            Arrays.fill(weights, starts[study], starts[study + 1], screen(data, study) >= level ? 1 : 0);
        }
        return weights;
    }

    private static double screen(Dataset data, int study) {
        PatientRows rows = PatientRows.of(data);
        int from = rows.studyStarts()[study];
        int to = rows.studyStarts()[study + 1];
        double[] inStudy = new double[rows.size()];
        Arrays.fill(inStudy, from, to, 1);
        int[] compared = new int[rows.size()];
        int count = 0;
        for (int row : TimedPatients.order(data)) {
            compared[count] = row;
            count += (int) (row < rows.trialSize() ? 1 - rows.arms()[row] : inStudy[row]);
        }
        return LogRank.of(rows, Arrays.copyOf(compared, count), inStudy).pValue();
    }
}
