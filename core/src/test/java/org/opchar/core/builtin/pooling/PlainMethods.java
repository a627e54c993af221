package org.opchar.core.builtin.pooling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.opchar.core.builtin.pooling.PlainModels.Fitted;

/** The six regression methods on top of {@link PlainModels}, for data without separation. */
final class PlainMethods {
    private final List<List<double[]>> studies;
    private final List<double[]> rows;
    private final int[] study;
    private final double[] y;
    private final double[] ones;
    private final int trialSize;

    PlainMethods(List<List<double[]>> studies) {
        this.studies = studies;
        rows = studies.stream().flatMap(List::stream).toList();
        study = IntStream.range(0, studies.size())
                .flatMap(s -> IntStream.generate(() -> s).limit(studies.get(s).size()))
                .toArray();
        y = rows.stream().mapToDouble(row -> row[1]).toArray();
        ones = PlainModels.ones(y.length);
        trialSize = studies.get(0).size();
    }

    Map<String, Double> glm() {
        return new PlainMethods(studies.subList(0, 1)).fe();
    }

    Map<String, Double> fe() {
        List<RealVector> design = design(i -> IntStream.range(1, studies.size())
                .mapToDouble(s -> study[i] == s ? 1 : 0)
                .toArray());
        return report(design, PlainModels.logistic(design, y, ones, false));
    }

    Map<String, Double> psw(double multiplier) {
        double[] weights = Arrays.stream(scores())
                .map(score -> multiplier * Math.exp(score))
                .toArray();
        Arrays.fill(weights, 0, trialSize, 1);
        List<RealVector> design = design(i -> new double[0]);
        return report(design, PlainModels.logistic(design, y, weights, true));
    }

    Map<String, Double> re(double shape, double rate) {
        return mixed(design(i -> new double[0]), shape, rate);
    }

    Map<String, Double> psRe() {
        double[][] scores = PlainModels.multinomial(covariates(), study);
        return mixed(design(i -> scores[i]), 2, 0.01);
    }

    /** The trial and the patients whom pss-re takes. */
    List<List<double[]>> stratified(int strata) {
        List<List<double[]>> kept = new ArrayList<>(studies.subList(0, 1));
        for (List<double[]> external : studies.subList(1, studies.size())) {
            double[] scores = Arrays.stream(new PlainMethods(List.of(studies.get(0), external)).scores())
                    .map(score -> Math.rint(score * 1e8) / 1e8)
                    .toArray();
            Percentile quantile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
            double[] cuts = IntStream.range(1, strata)
                    .mapToDouble(j -> quantile.evaluate(scores, 0, trialSize, 100.0 * j / strata))
                    .toArray();
            Map<Long, List<double[]>> members = new TreeMap<>();
            for (int i = 0; i < scores.length; i++) {
                double score = scores[i];
                long stratum =
                        Arrays.stream(cuts).filter(cut -> score > cut + 1e-10).count();
                if (i < trialSize) {
                    members.putIfAbsent(stratum, new ArrayList<>());
                } else if (members.containsKey(stratum)) {
                    members.get(stratum).add(external.get(i - trialSize));
                }
            }
            int fewest = members.values().stream().mapToInt(List::size).min().orElseThrow();
            List<double[]> taken = new ArrayList<>();
            for (List<double[]> stratum : members.values()) {
                IntStream.range(0, fewest)
                        .forEach(j -> taken.add(stratum.get((2 * j + 1) * stratum.size() / (2 * fewest))));
            }
            kept.add(taken);
        }
        return kept;
    }

    private double[] scores() {
        List<RealVector> design = covariates();
        double[] inTrial = Arrays.stream(study).mapToDouble(s -> s == 0 ? 1 : 0).toArray();
        RealVector theta = PlainModels.logistic(design, inTrial, ones, false).theta();
        return design.stream().mapToDouble(theta::dotProduct).toArray();
    }

    private List<RealVector> covariates() {
        return rows.stream()
                .map(row -> new ArrayRealVector(1, 1).append((RealVector) new ArrayRealVector(row, 2, row.length - 2)))
                .toList();
    }

    /** Orthonormal columns for the intercept, covariates and extras, less dependent ones; then the arm. */
    private List<RealVector> design(IntFunction<double[]> extras) {
        List<RealVector> covariates = covariates();
        List<RealVector> wide = IntStream.range(0, y.length)
                .mapToObj(i -> covariates.get(i).append(new ArrayRealVector(extras.apply(i))))
                .toList();
        List<RealVector> columns = new ArrayList<>();
        for (int j = 0; j < wide.get(0).getDimension(); j++) {
            int at = j;
            RealVector column = new ArrayRealVector(
                    wide.stream().mapToDouble(v -> v.getEntry(at)).toArray());
            double size = Math.max(Math.sqrt(y.length), column.getNorm());
            for (int k = 0; k < 2 * columns.size(); k++) {
                column = column.subtract(column.projection(columns.get(k % columns.size())));
            }
            if (column.getNorm() > 1e-7 * size) {
                columns.add(column.unitVector().mapMultiply(Math.sqrt(y.length)));
            }
        }
        return IntStream.range(0, y.length)
                .mapToObj(i -> new ArrayRealVector(
                                columns.stream().mapToDouble(c -> c.getEntry(i)).toArray())
                        .append(rows.get(i)[0]))
                .toList();
    }

    private Map<String, Double> report(List<RealVector> design, Fitted fit) {
        RealVector h = PlainModels.gradient(theta -> difference(design, theta, 0), fit.theta());
        return report(design, fit, 0, h.dotProduct(fit.covariance().operate(h)));
    }

    private Map<String, Double> mixed(List<RealVector> design, double shape, double rate) {
        Fitted fit = PlainModels.mixed(design, y, study, shape, rate);
        double[] best = fit.theta().toArray();
        double[] mode = PlainModels.mode(design, y, study, 0, best);
        RealVector h = PlainModels.gradient(
                theta -> difference(design, theta, PlainModels.mode(design, y, study, 0, theta)[0]), fit.theta());
        h.setEntry(best.length - 1, 0);
        double c = (difference(design, best, mode[0] + 1e-4) - difference(design, best, mode[0] - 1e-4)) / 2e-4;
        Map<String, Double> values =
                report(design, fit, mode[0], h.dotProduct(fit.covariance().operate(h)) + c * c / mode[1]);
        values.put("sigma", Math.exp(best[best.length - 1]));
        return values;
    }

    private Map<String, Double> report(List<RealVector> design, Fitted fit, double offset, double variance) {
        int arm = design.get(0).getDimension() - 1;
        return new HashMap<>(Map.of(
                "estimate", difference(design, fit.theta().toArray(), offset),
                "se", Math.sqrt(variance),
                "gamma", fit.theta().getEntry(arm),
                "gamma_se", Math.sqrt(fit.covariance().getEntry(arm, arm))));
    }

    private double difference(List<RealVector> design, double[] theta, double offset) {
        int arm = design.get(0).getDimension() - 1;
        return design.stream()
                .limit(trialSize)
                .mapToDouble(v -> offset + v.getSubVector(0, arm).dotProduct(new ArrayRealVector(theta, 0, arm)))
                .map(eta -> PlainModels.expit(eta + theta[arm]) - PlainModels.expit(eta))
                .average()
                .orElseThrow();
    }
}
