package org.opchar.core.models.matching;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.models.regression.CrossProducts;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;

/**
 * One distinct control for each treated patient, with the least sum of Mahalanobis distances, not squared. The covariance is
 * pooled within the two groups, and directions in which it is 0 are left out. Ties are broken at random.
 */
public final class MahalanobisMatching {
    private final int[] controls;
    private final CheapestAssignment.Result assignment;
    private final Optional<String> problem;

    /** No covariate may be missing. */
    public MahalanobisMatching(PatientRows rows, RandomStream random) {
        int[] treated = rows.inArm(1);
        int[] offered = rows.inArm(0);
        double[][] columns = Vectors.gather(
                rows.matrix(Optional.empty()),
                IntStream.concat(Arrays.stream(treated), Arrays.stream(offered)).toArray());
        double[][] points = offered.length == 0
                ? new double[0][]
                : new CrossProducts(columns, new int[] {0, treated.length, rows.size()}, null)
                        .whitened(columns, Math.sqrt(rows.size() - 2.0));
        problem = Optional.ofNullable(Matching.problem(treated.length, offered.length, points.length > 0));
        double[][] costs = Vectors.zeros(problem.isEmpty() ? treated.length : 0, offered.length);
        Distances.addSquared(points, costs);
        for (double[] row : costs) {
            Arrays.setAll(row, control -> Math.sqrt(row[control]));
        }
        assignment = problem.isEmpty() ? CheapestAssignment.of(costs, random) : CheapestAssignment.Result.NONE;
        controls = Arrays.stream(assignment.columns())
                .map(control -> offered[control])
                .toArray();
    }

    /** Why there is no matching, as the reason of a failed fit. */
    public Optional<String> problem() {
        return problem;
    }

    /** As rows. */
    public int[] controls() {
        return controls.clone();
    }

    public double totalDistance() {
        return assignment.total();
    }

    /** How many of the controls an equally good matching does without. */
    public int tied() {
        return assignment.tied();
    }
}
