package org.opchar.core.builtin.synthetic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.opchar.core.data.Categorized;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Sample;
import org.opchar.core.numerics.Vectors;

/** A data set as the sampler sees it: the treated, then all controls. */
final class AtomData {
    static final double COVARIATE_SD = 0.5;

    final int treated;
    final int size;

    /** Each patient's row among {@link PatientRows}. */
    final int[] rows;

    /** The continuous covariates, with those first that nobody lacks; a missing value is NaN. */
    final double[][] continuous;

    final int complete;

    /** The categorical ones, with their levels numbered from 0 among those observed. */
    final double[][] categorical;

    /** The outcomes, or log times, in units of {@code scale} and less {@code centre}: the mean of those not censored. */
    final double[] outcomes;

    final int[] censored;
    final double centre;
    final double scale;
    final boolean survival;

    AtomData(Dataset given, Sampling sampling) {
        Dataset data = given.derive(new Categorized(sampling.categorical()));
        PatientRows all = PatientRows.of(data);
        treated = data.trial().experimental().patients();
        size = all.size();
        rows = IntStream.concat(Arrays.stream(all.inArm(1)), Arrays.stream(all.inArm(0)))
                .toArray();
        double[][] columns = Vectors.gather(data.columns(), rows);
        IntPredicate isCategory = j -> data.covariates().get(j).isCategorical();
        int[] informative = informative(columns);
        categorical = Arrays.stream(informative)
                .filter(isCategory)
                .mapToObj(j -> renumbered(columns[j]))
                .toArray(double[][]::new);
        continuous = Arrays.stream(informative)
                .filter(isCategory.negate())
                .mapToObj(j -> sampling.standardize() ? standardized(columns[j]) : columns[j])
                .sorted(Comparator.comparing(AtomData::hasGaps))
                .toArray(double[][]::new);
        complete = (int)
                Arrays.stream(continuous).filter(column -> !hasGaps(column)).count();

        survival = data.outcomeKind().hasEvents();
        double[] recorded = Arrays.stream(Vectors.gather(all.outcomes(), rows))
                .map(y -> survival ? PortableMath.log(y) : y)
                .toArray();
        censored =
                IntStream.range(0, size).filter(i -> all.events()[rows[i]] == 0).toArray();
        Sample seen = Sample.of(IntStream.range(0, size)
                .filter(i -> all.events()[rows[i]] == 1 || censored.length == size)
                .mapToDouble(i -> recorded[i])
                .toArray());
        scale = sampling.standardize() && !survival && seen.variance() > 0 ? Math.sqrt(seen.variance()) : 1;
        centre = seen.mean() / scale;
        outcomes = Arrays.stream(recorded).map(y -> (y - seen.mean()) / scale).toArray();
    }

    /** 0 for the treated, and 1 for a control. */
    int group(int patient) {
        return patient < treated ? 0 : 1;
    }

    /** A constant would reward large clusters, and a copy of an earlier column would count it twice. */
    private static int[] informative(double[][] columns) {
        return IntStream.range(0, columns.length)
                .filter(j ->
                        Arrays.stream(known(columns[j])).distinct().limit(2).count() == 2)
                .filter(j -> IntStream.range(0, j).noneMatch(k -> Arrays.equals(columns[k], columns[j])))
                .toArray();
    }

    private static boolean hasGaps(double[] column) {
        return Arrays.stream(column).anyMatch(Double::isNaN);
    }

    private static double[] known(double[] column) {
        return Arrays.stream(column).filter(value -> !Double.isNaN(value)).toArray();
    }

    private static double[] renumbered(double[] column) {
        double[] levels = Arrays.stream(known(column)).sorted().distinct().toArray();
        return Arrays.stream(column)
                .map(value -> Double.isNaN(value) ? value : Arrays.binarySearch(levels, value))
                .toArray();
    }

    private static double[] standardized(double[] column) {
        Sample sample = Sample.of(known(column));
        double factor = sample.variance() > 0 ? COVARIATE_SD / Math.sqrt(sample.variance()) : 1;
        return Arrays.stream(column)
                .map(value -> (value - sample.mean()) * factor)
                .toArray();
    }
}
