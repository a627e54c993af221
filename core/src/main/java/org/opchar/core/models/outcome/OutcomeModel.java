package org.opchar.core.models.outcome;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.cautions.CovariateGaps;
import org.opchar.core.data.Categorized;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Filled;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.models.propensity.Balance;
import org.opchar.core.models.propensity.WeightDiagnostics;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.LeastSquares;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.survival.CoxFit;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.text.Keywords;

/** How the treated are compared with the controls that a first step chose. A control chosen twice counts as two patients. */
public enum OutcomeModel {
    /** Least squares, with the usual t test. */
    LM("a linear model"),
    COX("Cox regression"),
    LOG_RANK("the log-rank test");

    public static final String CATEGORICAL = "numeric covariates that are categories; those with two values always are";
    public static final String ADJUST = "whether the outcome's regression includes the covariates";

    private final String words;

    OutcomeModel(String words) {
        this.words = words;
    }

    /** As in "lm" or "log-rank". */
    public String suffix() {
        return Keywords.of(this).replace('_', '-');
    }

    public String words() {
        return words;
    }

    public Traits traits() {
        Traits own = switch (this) {
            case LM ->
                Traits.of(
                                OutcomeKind.CONTINUOUS,
                                Traits.Trait.ESTIMATES,
                                Traits.Trait.TESTS_ONE_SIDED,
                                Traits.Trait.TESTS_TWO_SIDED,
                                Traits.Trait.TESTS_MARGIN)
                        .taking(OutcomeKind.BINARY);
            case COX -> SurvivalAnalyses.TESTS.with(Traits.Trait.ESTIMATES);
            case LOG_RANK -> SurvivalAnalyses.TESTS;
        };
        return own.with(Traits.Trait.BORROWS, Traits.Trait.FOR_SINGLE_ARM);
    }

    public List<String> quantities() {
        return switch (this) {
            case LM -> List.of();
            case COX -> SurvivalAnalyses.OF_COX;
            case LOG_RANK -> SurvivalAnalyses.OF_LOG_RANK;
        };
    }

    public List<String> unusedOptions() {
        return this == LOG_RANK ? List.of("adjust") : List.of();
    }

    /** Why these options do not suit this step or these data, if they do not. */
    public Optional<String> refusal(boolean adjust, List<String> categorical, Layout layout) {
        return this == LOG_RANK && adjust
                ? Optional.of("cannot adjust for covariates")
                : Analysis.unknownAmong(categorical, layout);
    }

    /** The patients with their categories, and with missing values filled in. */
    public static PatientRows filled(Dataset data, List<String> categorical) {
        return PatientRows.of(
                (categorical.isEmpty() ? data : data.derive(new Categorized(categorical))).derive(new Filled()));
    }

    /** Of all the treated and these controls, then the first step's own quantities. */
    public Fit compare(PatientRows rows, int[] controls, boolean adjust, Question question, double... more) {
        int[] chosen = withTreated(rows, controls);
        double[][] covariates = adjust ? rows.matrix(Optional.empty()) : new double[0][];
        Fit fit = switch (this) {
            case LM ->
                linear(
                        Vectors.gather(Basis.join(covariates, rows.arms()), chosen),
                        Vectors.gather(rows.outcomes(), chosen),
                        question);
            case COX -> new SurvivalAnalyses(question).cox(rows, covariates, chosen, CoxFit.Ties.EFRON, 1);
            case LOG_RANK -> new SurvivalAnalyses(question).logRank(rows, chosen);
        };
        return fit instanceof Fit.Success success ? success.and(more) : fit;
    }

    /**
     * The covariates' balance before and after the controls get these weights, which have an entry per row; the controls chosen; and
     * any survival curves.
     */
    public static Details describe(Dataset data, double[] weights, int[] controls, String name) {
        PatientRows rows = PatientRows.of(data.derive(new Filled()));
        Details details = new Details(Balance.of(rows, weights), CovariateGaps.filledIn(data))
                .with(new Details.Controls(weights, controls))
                .plus(WeightDiagnostics.withoutBalance(data, weights));
        return data.outcomeKind().hasEvents()
                ? details.with(SurvivalAnalyses.curves(rows, withTreated(rows, controls), name))
                : details;
    }

    /** All the treated, and these controls. */
    public static PatientsUsed used(Dataset data, int[] controls) {
        return PatientsUsed.of(data, withTreated(PatientRows.of(data), controls));
    }

    private static int[] withTreated(PatientRows rows, int[] controls) {
        return IntStream.concat(Arrays.stream(rows.inArm(1)), Arrays.stream(controls))
                .toArray();
    }

    private static Fit linear(double[][] columns, double[] outcomes, Question question) {
        LeastSquares fit = LeastSquares.of(columns, outcomes.length, outcomes);
        return fit.identifiesLast()
                ? Wald.student(question, fit.lastSlope(), fit.lastStandardError(), fit.residualDegrees())
                : Wald.UNIDENTIFIED;
    }
}
