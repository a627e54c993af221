package org.opchar.core.builtin.subgroups;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.builtin.common.ComparatorMethod;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.data.RowIndex;
import org.opchar.core.method.Fit;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.LeastSquares;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Tails;

/**
 * Tests for an effect in any subgroup. For a continuous outcome, the arm terms' drop in the residual sum of squares is held
 * against a chi-square distribution if the SD is given, and else against F. For a binary one, the subgroups' Pearson statistics
 * are added up, with a degree of freedom each.
 */
public abstract sealed class SubgroupTest implements ComparatorMethod<SubgroupTest.Settings> {
    private final boolean pools;

    /** The options of {@code test_b} and {@code test_c}. */
    public record Settings(
            @Option(COVARIATES + "; a binary outcome uses none")
            Optional<List<String>> covariates,

            @Option(MODIFIERS) List<String> modifiers,

            @Option(value = "a continuous outcome's known SD; auto estimates it", synonym = "sigma")
            Optional<Double> outcomeSd,

            @Option("Yates's correction, for a binary outcome")
            boolean correction) {
        public Settings {
            outcomeSd.ifPresent(value -> Options.require(value > 0, "outcome_sd", "above 0", value));
        }
    }

    SubgroupTest(boolean pools) {
        this.pools = pools;
    }

    /** {@code test_b}. */
    public static final class TrialOnly extends SubgroupTest {
        public TrialOnly() {
            super(false);
        }
    }

    /** {@code test_c}. */
    public static final class Pooled extends SubgroupTest {
        public Pooled() {
            super(true);
        }
    }

    @Override
    public String id() {
        return pools ? "test_c" : "test_b";
    }

    @Override
    public String summary() {
        return "chi-square test for an effect in any subgroup, " + (pools ? "with all controls pooled" : "trial only");
    }

    @Override
    public MethodProfile profile() {
        return pools
                ? MethodProfile.Family.COMPARATORS.profile(
                        "Subgroup test with pooled controls",
                        "It shows what pooling does to type I error when the external patients differ.")
                : MethodProfile.Family.COMPARATORS.profile(
                        "Subgroup test", "It shows the power of a test for subgroup effects that borrows nothing.");
    }

    @Override
    public Traits traits() {
        Traits traits = TESTS.taking(OutcomeKind.CONTINUOUS);
        return pools ? traits.with(Traits.Trait.BORROWS) : traits;
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty(), List.of(), Optional.empty(), false);
    }

    @Override
    public Optional<List<String>> covariates(Settings options) {
        return PatientRows.including(options.covariates(), options.modifiers());
    }

    @Override
    public Optional<List<String>> covariates(Settings options, OutcomeKind kind) {
        return kind == OutcomeKind.BINARY ? Optional.of(options.modifiers()) : covariates(options);
    }

    @Override
    public Optional<String> refusal(Settings options, Question question, Layout layout) {
        return Analysis.unknownAmong(covariates(options).orElse(options.modifiers()), layout);
    }

    @Override
    public Map<String, String> idleOptions(Settings options, Layout layout) {
        String when = "on a " + layout.kind().words() + " outcome";
        return layout.kind() == OutcomeKind.BINARY
                ? Map.of("outcome_sd", when, "covariates", when)
                : Map.of("correction", when);
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        return (data, random) -> {
            PatientRows rows = PatientRows.of(data);
            int size = pools ? rows.size() : rows.trialSize();
            return data.outcomeKind() == OutcomeKind.BINARY
                    ? pearson(rows, size, options)
                    : leastSquares(rows, size, options);
        };
    }

    private static Fit leastSquares(PatientRows rows, int size, Settings options) {
        double[][] covariates = rows.matrix(PatientRows.including(options.covariates(), options.modifiers()));
        LeastSquares fit = LeastSquares.of(
                Basis.join(covariates, ComparatorMethod.armTerms(rows, options.modifiers())), size, rows.outcomes());
        int degrees = fit.rankFrom(covariates.length);
        double explained = fit.explainedFrom(covariates.length);
        if (options.outcomeSd().isPresent() || degrees == 0) {
            double sigma = options.outcomeSd().orElse(1.0);
            return ComparatorMethod.chiSquare(explained / (sigma * sigma), degrees);
        }
        double f = explained / degrees / fit.residualVariance();
        return Double.isFinite(f)
                ? Fit.Success.of(null, new Fit.Test(f, Tails.fisher(f, degrees, fit.residualDegrees())))
                : Wald.NO_VARIATION;
    }

    /** A table with an empty row or column adds 0. */
    private static Fit pearson(PatientRows rows, int size, Settings options) {
        int[] subgroup = RowIndex.number(rows.matrix(Optional.of(options.modifiers())), size);
        int subgroups = RowIndex.firsts(subgroup, rows.trialSize()).length;
        double[] patients = new double[2 * subgroups];
        double[] responders = new double[patients.length];
        for (int row = 0; row < size; row++) {
            if (subgroup[row] < subgroups) {
                int cell = 2 * subgroup[row] + (int) rows.arms()[row];
                patients[cell]++;
                responders[cell] += rows.outcomes()[row];
            }
        }
        double sum = 0;
        for (int cell = 0; cell < patients.length; cell += 2) {
            double rate = (responders[cell] + responders[cell + 1]) / (patients[cell] + patients[cell + 1]);
            double spread = 1 / patients[cell] + 1 / patients[cell + 1];
            double gap = Math.abs(responders[cell + 1] / patients[cell + 1] - responders[cell] / patients[cell]);
            double corrected = Math.max(0, gap - (options.correction() ? spread / 2 : 0));
            double statistic = corrected * corrected / (rate * (1 - rate) * spread);
            sum += Double.isFinite(statistic) ? statistic : 0;
        }
        return ComparatorMethod.chiSquare(sum, subgroups);
    }
}
