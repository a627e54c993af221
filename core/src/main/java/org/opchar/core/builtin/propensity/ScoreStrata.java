package org.opchar.core.builtin.propensity;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.outcome.OutcomeModel;
import org.opchar.core.models.propensity.ScoreOverlap;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.models.regression.LeastSquares;
import org.opchar.core.models.regression.PatientLogistic;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.trees.RandomForest;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Quantiles;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;

/**
 * Strata at quantiles of the scores of the trial's controls, or of all its patients if it has one arm. External patients at or
 * below the lowest of those scores, or above the highest, are trimmed. The patients to borrow are shared out by {@link ScoreOverlap}.
 */
record ScoreStrata(List<Stratum> strata, int trimmed) {
    private static final double TIE = 1e-11;

    /** The outcomes of the trial's arm that borrows, of its other arm if any, and of the external patients. */
    record Stratum(Sample own, Sample other, Sample external, double overlap, double borrowed, Members members) {
        int trialPatients() {
            return own.size() + other.size();
        }
    }

    /** The rows of a stratum's arm that borrows, and of its external patients. */
    static final class Members {
        private final int[] own;
        private final int[] external;

        Members(int[] own, int[] external) {
            this.own = own;
            this.external = external;
        }

        /** Shares each group's weight equally among its rows. */
        void spread(double ofOwn, double ofExternal, double[] weights) {
            Arrays.stream(own).forEach(row -> weights[row] = ofOwn / own.length);
            Arrays.stream(external).forEach(row -> weights[row] = ofExternal / external.length);
        }
    }

    /** Each patient's estimated chance of being in the trial. */
    record Scores(StrataSettings.Score score, int trees, List<String> categorical, RandomStream random)
            implements Dataset.Blind<double[]> {
        @Override
        public double[] from(Dataset data) {
            PatientRows rows = OutcomeModel.filled(data, categorical);
            return score == StrataSettings.Score.FOREST
                    ? RandomForest.outOfBag(rows.matrix(Optional.empty()), inTrial(rows), trees, new Variates(random))
                    : Arrays.stream(tied(logOdds(rows)))
                            .map(PortableMath::expit)
                            .toArray();
        }
    }

    /** Those of the logistic score, recovered by regressing its log odds on the columns. Empty if the columns are collinear. */
    static Map<String, Double> coefficients(PatientRows rows) {
        double[] logOdds = logOdds(rows);
        List<PatientRows.Column> columns = rows.columns(Optional.empty());
        Map<String, Double> coefficients = new LinkedHashMap<>();
        coefficients.put("coefficient_intercept", Sample.of(logOdds).mean());
        for (PatientRows.Column column : columns) {
            double[][] others = columns.stream()
                    .filter(other -> !other.equals(column))
                    .map(PatientRows.Column::values)
                    .toArray(double[][]::new);
            LeastSquares fit = LeastSquares.of(Basis.join(others, column.values()), rows.size(), logOdds);
            if (!fit.identifiesLast()) {
                return Map.of();
            }
            coefficients.put("coefficient_" + column.name(), fit.lastSlope());
            coefficients.merge(
                    "coefficient_intercept",
                    -fit.lastSlope() * Sample.of(column.values()).mean(),
                    Double::sum);
        }
        return coefficients;
    }

    /**
     * Makes equal the values that differ by rounding error alone, as where a covariate is balanced by design. That error follows
     * the order of the rows, and would decide who is trimmed, and who falls in which stratum.
     */
    private static double[] tied(double[] logOdds) {
        double[] sorted = logOdds.clone();
        Arrays.sort(sorted);
        double[] firsts = sorted.clone();
        for (int i = 1; i < sorted.length; i++) {
            firsts[i] = sorted[i] - sorted[i - 1] < TIE ? firsts[i - 1] : sorted[i];
        }
        return Arrays.stream(logOdds)
                .map(value -> firsts[Arrays.binarySearch(sorted, value)])
                .toArray();
    }

    /** Under separation, where the fit stopped. */
    private static double[] logOdds(PatientRows rows) {
        return new PatientLogistic(rows.matrix(Optional.empty()), inTrial(rows)).logOdds();
    }

    private static double[] inTrial(PatientRows rows) {
        return IntStream.range(0, rows.size())
                .mapToDouble(row -> row < rows.trialSize() ? 1 : 0)
                .toArray();
    }

    /** Without a number {@code toBorrow}, it is that of the arm that borrows. */
    static ScoreStrata of(Dataset data, StrataSettings settings, Optional<Double> toBorrow, RandomStream random) {
        double[] scores = data.derive(new Scores(settings.score(), settings.trees(), settings.categorical(), random));
        PatientRows rows = PatientRows.of(data);
        boolean single = data.layout().singleArm();
        int[] own = data.trial().patientsIn(single);
        Quantiles quantiles = new Quantiles(Vectors.gather(scores, own));
        double[] cuts = IntStream.rangeClosed(0, settings.nStrata())
                .mapToDouble(s -> quantiles.at((double) s / settings.nStrata()))
                .toArray();
        int[] external = IntStream.range(rows.trialSize(), rows.size())
                .filter(row -> scores[row] > cuts[0] && scores[row] <= cuts[settings.nStrata()])
                .toArray();
        int[][] owns = divide(own, scores, cuts);
        int[][] others = divide(data.trial().patientsIn(!single), scores, cuts);
        int[][] externals = divide(external, scores, cuts);
        double[] overlaps = new double[settings.nStrata()];
        Arrays.setAll(
                overlaps, s -> ScoreOverlap.of(Vectors.gather(scores, owns[s]), Vectors.gather(scores, externals[s])));
        double perOverlap = toBorrow.orElse((double) own.length) / Vectors.sum(overlaps, 0, overlaps.length);
        Function<int[], Sample> outcomes = chosen -> {
            Sample sample = Sample.of(Vectors.gather(rows.outcomes(), chosen));
            return sample.size() > 1 ? sample : new Sample(sample.size(), sample.mean(), 0);
        };
        return new ScoreStrata(
                IntStream.range(0, overlaps.length)
                        .mapToObj(s -> new Stratum(
                                outcomes.apply(owns[s]),
                                outcomes.apply(others[s]),
                                outcomes.apply(externals[s]),
                                overlaps[s],
                                overlaps[s] == 0 ? 0 : Math.min(externals[s].length, perOverlap * overlaps[s]),
                                new Members(owns[s], externals[s])))
                        .toList(),
                rows.size() - rows.trialSize() - external.length);
    }

    /** A stratum includes its upper cut, and the end ones reach beyond. */
    private static int[][] divide(int[] patients, double[] scores, double[] cuts) {
        int last = cuts.length - 2;
        return IntStream.rangeClosed(0, last)
                .mapToObj(s -> Arrays.stream(patients)
                        .filter(row -> (s == 0 || scores[row] > cuts[s]) && (s == last || scores[row] <= cuts[s + 1]))
                        .toArray())
                .toArray(int[][]::new);
    }
}
