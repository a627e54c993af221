package org.opchar.core.builtin.survival;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.DescribedFitter;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.outcome.SurvivalAnalyses;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.survival.CoxFit;
import org.opchar.core.models.survival.TimedPatients;
import org.opchar.core.numerics.Vectors;

/**
 * {@code cox-fe}: a {@link CoxFit} of all studies, with an indicator for each external one. They share the covariates' slopes and the
 * shape of the baseline hazard, but not its level. A study without an event is left out, as its own slope would be infinite.
 */
public final class CoxFixedEffects extends SurvivalBorrowing<CoxFixedEffects.Settings> {
    /** The options of {@code cox-fe}. */
    public record Settings(
            @Option(HazardOptions.ADJUST) boolean adjust,
            @Option(HazardOptions.TIES) CoxFit.Ties ties,
            @Option(HazardQuestion.MARGIN) double hrMargin)
            implements HazardOptions {
        public Settings {
            HazardQuestion.requireMargin(hrMargin);
        }
    }

    public CoxFixedEffects() {
        super(
                "cox-fe",
                "Cox regression with a hazard ratio of its own for each external study",
                "Kotecha, Schwartz, Ventz and Trippa (2024), arXiv:2408.13409; Cox (1972), doi:10.1111/j.2517-6161.1972.tb00899.x");
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SURVIVAL_BORROWING.profile(
                "Cox regression with fixed study effects",
                "Use it to let external patients inform the covariates' slopes and the hazard's shape. It gains little power, and a proportional drift does not bias it.");
    }

    @Override
    public Traits traits() {
        return OF_HAZARDS.with(Traits.Trait.NEEDS_TRIAL_CONTROLS);
    }

    @Override
    public Settings defaults() {
        return new Settings(true, CoxFit.Ties.EFRON, 1);
    }

    @Override
    public List<String> quantities(Settings options) {
        return SurvivalAnalyses.OF_COX;
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        Fitter fitter = (data, random) -> {
            double[][] indicators = indicators(data);
            return options.cox(
                    question,
                    patients(data, indicators),
                    Basis.join(indicators, options.columns(data)),
                    options.ties(),
                    CoxFit::lastStandardError);
        };
        return new DescribedFitter(
                fitter,
                (data, random, fit) -> BorrowedAmount.of(fitter, data, random, fit, patients(data, indicators(data))));
    }

    /** Of the external studies that have an event. */
    private static double[][] indicators(Dataset data) {
        PatientRows rows = PatientRows.of(data);
        int[] starts = rows.studyStarts();
        List<double[]> indicators = new ArrayList<>();
        for (int study = 1; study < data.studies().size(); study++) {
            if (Vectors.sum(rows.events(), starts[study], starts[study + 1]) > 0) {
                double[] indicator = new double[rows.size()];
                Arrays.fill(indicator, starts[study], starts[study + 1], 1);
                indicators.add(indicator);
            }
        }
        return indicators.toArray(new double[0][]);
    }

    private static TimedPatients patients(Dataset data, double[][] indicators) {
        double[] weights = new double[data.patients()];
        Arrays.fill(weights, 0, data.trial().size(), 1);
        for (double[] indicator : indicators) {
            Vectors.addScaled(weights, 1, indicator);
        }
        return TimedPatients.of(data, weights);
    }
}
