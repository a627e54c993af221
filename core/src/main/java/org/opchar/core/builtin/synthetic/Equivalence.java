package org.opchar.core.builtin.synthetic;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.trees.ProbitBart;
import org.opchar.core.numerics.Quantiles;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.Variates;

/** Whether BART can tell the treated from a sample of controls by their covariates. */
final class Equivalence {

    private static final int SPLITS = 7;
    private static final double HELD_OUT = 0.15;

    private Equivalence() {}

    /** The median, over random splits, of the area under the ROC curve of the patients held out; NaN if too few are. */
    static double area(PatientRows rows, int[] controls, Variates random) {
        int[][] groups = {controls.clone(), rows.inArm(1)};
        int held = (int) Math.round(HELD_OUT * controls.length);
        double[] areas = new double[held == 0 ? 0 : SPLITS];
        for (int split = 0; split < areas.length; split++) {
            random.chooseFirst(groups[0], held);
            random.chooseFirst(groups[1], held);
            int[] training = Arrays.stream(groups)
                    .flatMapToInt(group -> Arrays.stream(group).skip(held))
                    .toArray();
            int[] testing = Arrays.stream(groups)
                    .flatMapToInt(group -> Arrays.stream(group).limit(held))
                    .toArray();
            int[] all = IntStream.concat(Arrays.stream(training), Arrays.stream(testing))
                    .toArray();
            double[] scores = ProbitBart.predict(
                    Vectors.gather(rows.matrix(Optional.empty()), all),
                    Vectors.gather(rows.arms(), training),
                    all.length,
                    random);
            areas[split] = areaUnderCurve(scores, Vectors.gather(rows.arms(), testing));
        }
        return new Quantiles(areas).median();
    }

    /** The share of pairs of a 1 and a 0 that the scores put in that order, with ties counting a half. */
    static double areaUnderCurve(double[] scores, double[] labels) {
        double ones = Vectors.sum(labels, 0, labels.length);
        return (Vectors.dot(Vectors.ranks(scores), labels) - ones * (ones + 1) / 2) / (ones * (labels.length - ones));
    }
}
