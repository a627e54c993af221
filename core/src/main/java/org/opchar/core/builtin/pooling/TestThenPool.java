package org.opchar.core.builtin.pooling;

import java.util.Arrays;
import java.util.List;
import org.opchar.core.builtin.common.RiskDifferenceMethod;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Cohort.ArmTotals;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.DescribedFitter;
import org.opchar.core.method.Details;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Traits.Trait;
import org.opchar.core.models.outcome.LinearAnalyses;
import org.opchar.core.models.outcome.RiskDifferenceInference;
import org.opchar.core.models.outcome.ZTest;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Normal;
import org.opchar.core.numerics.Vectors;

/**
 * {@code ttp}: Z-tests each external study against the trial's controls, pools those that do not differ, and Z-tests
 * the experimental arm against the pool. Viele et al. (2014), doi:10.1002/pst.1589.
 */
public final class TestThenPool implements RiskDifferenceMethod<TestThenPool.Settings> {
    /** The options of {@code ttp}. */
    public record Settings(
            @Option("two-sided level of the test that excludes a study; 0 pools every study")
            double screen) {
        public Settings {
            Options.require(screen >= 0 && screen <= 1, "screen", "from 0 to 1", screen);
        }
    }

    @Override
    public String id() {
        return "ttp";
    }

    @Override
    public String summary() {
        return "test-then-pool: pools the studies that resemble the trial's controls";
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.POOLING.profile(
                "Test-then-pool",
                "It is simple to explain, but its test misses moderate drift, which then inflates type I error. Calibrate it before use.");
    }

    @Override
    public Traits traits() {
        return RiskDifferenceInference.TRAITS.taking(OutcomeKind.CONTINUOUS).with(Trait.TESTS_MARGIN, Trait.BORROWS);
    }

    @Override
    public Settings defaults() {
        return new Settings(0.2);
    }

    @Override
    public List<String> quantities(Settings options) {
        return List.of("n_borrowed");
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        RiskDifferenceInference reporter = new RiskDifferenceInference(question);
        double limit = Normal.inverseSurvivalProbability(options.screen() / 2);
        Fitter binary = (data, random) -> {
            ArmTotals own = data.trial().control();
            ArmTotals pool = own;
            for (Cohort study : data.externals()) {
                if (isAlike(own, study, limit)) {
                    pool = pool.plus(study.control());
                }
            }
            return reporter.compare(data.trial().experimental(), pool).and(pool.patients() - own.patients());
        };
        return new DescribedFitter(
                RiskDifferenceMethod.byOutcome(
                        binary, (data, random) -> new LinearAnalyses(question).testThenPool(data, options.screen())),
                (data, random, fit) -> Details.NONE
                        .with(PatientsUsed.trialAnd(data, (int) fit.quantity(0)))
                        .plus(WeightDiagnostics.of(data, pooled(data, options.screen(), limit))));
    }

    private static boolean isAlike(ArmTotals own, Cohort study, double limit) {
        return Math.abs(ZTest.statistic(own, study.control(), 0)) <= limit;
    }

    /** 1 for each patient of the trial and of the studies pooled, and else 0. */
    private static double[] pooled(Dataset data, double screen, double limit) {
        int[] starts = PatientRows.of(data).studyStarts();
        double[] weights = Vectors.ones(data.patients());
        for (int s = 1; s < data.studies().size(); s++) {
            Cohort study = data.studies().get(s);
            boolean alike = data.outcomeKind() == OutcomeKind.BINARY
                    ? isAlike(data.trial().control(), study, limit)
                    : LinearAnalyses.isAlike(data.trial().outcomes(false), study.outcomes(false), screen);
            Arrays.fill(weights, starts[s], starts[s + 1], alike ? 1 : 0);
        }
        return weights;
    }
}
