package org.opchar.core.models.cells;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.opchar.core.models.regression.Basis;
import org.opchar.core.numerics.Vectors;

/**
 * Patients with a binary outcome, collapsed to one cell per study, arm and covariate pattern. Every likelihood here
 * depends on the patients only through these counts. The trial is study 0, and no cell or study is empty. The arrays
 * are shared between methods and must not be changed.
 */
public final class Cells {
    public final Patterns patterns;
    /** The first cell of each study, then the number of cells. */
    public final int[] studyStarts;

    public final int[] pattern;
    public final double[] arm;
    public final double[] patients;
    public final double[] responders;

    Cells(Patterns patterns, int[] studyStarts, int[] pattern, double[] arm, double[] patients, double[] responders) {
        this.patterns = patterns;
        this.studyStarts = studyStarts;
        this.pattern = pattern;
        this.arm = arm;
        this.patients = patients;
        this.responders = responders;
    }

    public int size() {
        return pattern.length;
    }

    public int studies() {
        return studyStarts.length - 1;
    }

    public int trialCells() {
        return studyStarts[1];
    }

    /** An orthonormal basis of the covariates given one intercept per study, followed by the arm. */
    public double[][] design() {
        return Basis.join(Basis.orthonormalise(patterns.columnsFor(pattern), patients, studyStarts), arm);
    }

    /** The studies that pass the test, which the trial must. */
    public Cells keepStudies(IntPredicate keep) {
        double[] kept = new double[size()];
        for (int study = 0; study < studies(); study++) {
            if (keep.test(study)) {
                int from = studyStarts[study];
                System.arraycopy(patients, from, kept, from, studyStarts[study + 1] - from);
            }
        }
        return recounted(kept, responders);
    }

    /** The same cells with other counts, less those that are now empty. */
    public Cells recounted(double[] newPatients, double[] newResponders) {
        int[] kept = new int[size()];
        int[] starts = new int[studyStarts.length];
        int cells = 0;
        int studies = 0;
        for (int study = 0; study < studies(); study++) {
            for (int cell = studyStarts[study]; cell < studyStarts[study + 1]; cell++) {
                if (newPatients[cell] > 0) {
                    kept[cells++] = cell;
                }
            }
            if (cells > starts[studies]) {
                starts[++studies] = cells;
            }
        }
        kept = Arrays.copyOf(kept, cells);
        int[] keptPatterns = new int[cells];
        for (int cell = 0; cell < cells; cell++) {
            keptPatterns[cell] = pattern[kept[cell]];
        }
        return new Cells(
                patterns,
                Arrays.copyOf(starts, studies + 1),
                keptPatterns,
                Vectors.gather(arm, kept),
                Vectors.gather(newPatients, kept),
                Vectors.gather(newResponders, kept));
    }
}
