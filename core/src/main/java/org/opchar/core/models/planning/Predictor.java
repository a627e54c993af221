package org.opchar.core.models.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.models.regression.CrossProducts;
import org.opchar.core.models.regression.LeastSquares;
import org.opchar.core.models.regression.LogisticFit;
import org.opchar.core.models.survival.CoxFit;
import org.opchar.core.numerics.Bisection;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.text.Numbers;

/**
 * The covariates' part of an outcome model, fitted by maximum likelihood: logistic, linear or Cox regression. The slopes
 * have three digits.
 *
 * @param dropped the terms that have no finite slope of their own
 * @param values for each patient, the sum of the terms
 */
public record Predictor(List<Slope> slopes, List<Slope> dropped, List<Double> values) {
    /** Per SD of its column, no slope that the data determine has a larger standard error. */
    private static final double UNDETERMINED = 5;

    /**
     * The slope of a numeric covariate less its centre, or of one category against the commonest.
     *
     * @param level the category's name; empty for a number
     */
    public record Slope(String covariate, String level, double centre, double value) {
        Slope with(double fitted) {
            return new Slope(covariate, level, centre, fitted);
        }
    }

    /** The patients have every covariate. */
    public static Predictor fit(Cohort patients, List<Covariate> covariates, OutcomeKind kind) {
        Map<Slope, double[]> columns = columns(patients, covariates);
        List<Slope> dropped = new ArrayList<>();
        List<Slope> slopes = new ArrayList<>();
        while (slopes.size() < columns.size()) {
            // From the last term to the first, so that of two that repeat each other, the later goes.
            Slope term = List.copyOf(columns.keySet()).get(columns.size() - 1 - slopes.size());
            OptionalDouble slope = slope(patients, kind, columns, term);
            if (slope.isPresent()) {
                slopes.add(0, term.with(rounded(slope.getAsDouble(), 3)));
            } else {
                columns.remove(term);
                dropped.add(0, term);
                slopes.clear();
            }
        }
        double[] values = new double[patients.size()];
        slopes.forEach(slope -> Vectors.addScaled(values, slope.value(), requireNonNull(columns.get(slope.with(0)))));
        return new Predictor(
                List.copyOf(slopes),
                List.copyOf(dropped),
                Arrays.stream(values).boxed().toList());
    }

    /** The mean over the patients of a function of their sum. */
    public double mean(DoubleUnaryOperator function) {
        return values.stream()
                .mapToDouble(value -> function.applyAsDouble(value))
                .average()
                .orElseThrow();
    }

    /** The shift, from -50 to 50, at which the mean of a rising function of the shifted sums reaches a target. */
    public double shiftFor(DoubleUnaryOperator rising, double target) {
        return Bisection.first(
                        -50_000_000,
                        50_000_000,
                        millionths -> mean(sum -> rising.applyAsDouble(sum + millionths / 1e6)) >= target)
                / 1e6;
    }

    public static double rounded(double value, int digits) {
        return Double.parseDouble(Numbers.significant(value, digits));
    }

    private static Map<Slope, double[]> columns(Cohort patients, List<Covariate> covariates) {
        Map<Slope, double[]> columns = new LinkedHashMap<>();
        for (int j = 0; j < covariates.size(); j++) {
            Covariate covariate = covariates.get(j);
            double[] values = new double[patients.size()];
            patients.copyCovariate(j, values, 0);
            if (!covariate.isCategorical()) {
                boolean binary = Arrays.stream(values).allMatch(value -> value == 0 || value == 1);
                double centre = binary ? 0 : rounded(Vectors.mean(values), 4);
                columns.put(
                        new Slope(covariate.name(), "", centre, 0),
                        Arrays.stream(values).map(value -> value - centre).toArray());
                continue;
            }
            long[] counts = new long[covariate.levels().size()];
            Arrays.stream(values).forEach(level -> counts[(int) level]++);
            int commonest = IntStream.range(0, counts.length)
                    .boxed()
                    .max(Comparator.comparingLong(level -> counts[level]))
                    .orElseThrow();
            IntStream.range(0, counts.length)
                    .filter(level -> level != commonest && counts[level] > 0)
                    .forEach(level -> columns.put(
                            new Slope(covariate.name(), covariate.levels().get(level), 0, 0),
                            Arrays.stream(values)
                                    .map(value -> value == level ? 1 : 0)
                                    .toArray()));
        }
        return columns;
    }

    /** The regressions give the slope of their last column alone, so each term takes that place in turn. */
    private static OptionalDouble slope(Cohort patients, OutcomeKind kind, Map<Slope, double[]> columns, Slope term) {
        double[] own = requireNonNull(columns.get(term));
        double sd = new StandardDeviation().evaluate(own);
        double[][] design = Stream.concat(
                        columns.entrySet().stream()
                                .filter(column -> !column.getKey().equals(term))
                                .map(Map.Entry::getValue),
                        Stream.of(Arrays.stream(own).map(value -> value / sd).toArray()))
                .toArray(double[][]::new);
        double[] outcomes = IntStream.range(0, patients.size())
                .mapToDouble(patients::outcome)
                .toArray();
        if (!(sd > 0) || !LeastSquares.of(design, outcomes.length, outcomes).identifiesLast()) {
            return OptionalDouble.empty();
        }
        double slope;
        double error;
        if (kind == OutcomeKind.BINARY) {
            // Only the last orthonormal column holds any of the last column, so the two slopes are in proportion.
            double[][] basis = CrossProducts.of(design, outcomes.length).orthonormal();
            double[] last = new double[basis.length];
            last[basis.length - 1] = Vectors.dot(basis[basis.length - 1], basis[basis.length - 1])
                    / Vectors.dot(basis[basis.length - 1], design[design.length - 1]);
            LogisticFit fit = LogisticFit.of(basis, Vectors.ones(outcomes.length), outcomes);
            slope = fit.slope(basis.length - 1) * last[basis.length - 1];
            error = Math.sqrt(fit.variance(last, 0));
        } else if (kind == OutcomeKind.CONTINUOUS) {
            slope = LeastSquares.of(design, outcomes.length, outcomes).lastSlope();
            error = 0;
        } else {
            CoxFit fit = new CoxFit(
                    design,
                    outcomes,
                    IntStream.range(0, patients.size())
                            .mapToDouble(i -> patients.event(i) ? 1 : 0)
                            .toArray(),
                    CoxFit.Ties.EFRON);
            slope = fit.lastSlope();
            error = fit.lastStandardError();
        }
        return error < UNDETERMINED && Double.isFinite(slope) ? OptionalDouble.of(slope / sd) : OptionalDouble.empty();
    }
}
