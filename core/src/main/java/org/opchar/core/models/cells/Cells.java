package org.opchar.core.models.cells;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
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

    /** Shared by cells that differ in their responders alone. */
    private final AtomicReference<double @Nullable [][]> design;

    /** Without responders. */
    Cells(Patterns patterns, int[] studyStarts, int[] pattern, double[] arm, double[] patients) {
        this.patterns = patterns;
        this.studyStarts = studyStarts;
        this.pattern = pattern;
        this.arm = arm;
        this.patients = patients;
        responders = new double[0];
        design = new AtomicReference<>();
    }

    private Cells(Cells blind, double[] responders) {
        patterns = blind.patterns;
        studyStarts = blind.studyStarts;
        pattern = blind.pattern;
        arm = blind.arm;
        patients = blind.patients;
        design = blind.design;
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
        double[][] columns = design.get();
        if (columns == null) {
            columns = Basis.join(Basis.orthonormalise(patterns.columnsFor(pattern), patients, studyStarts), arm);
            design.set(columns);
        }
        return columns;
    }

    Cells withResponders(double[] counts) {
        return new Cells(this, counts);
    }

    /** The same cells with other counts, less those that are now empty. */
    Cells recounted(double[] newPatients, double[] newResponders) {
        double[] kept = new double[size()];
        int count = 0;
        for (int cell = 0; cell < kept.length; cell++) {
            kept[count] = newResponders[cell];
            count += newPatients[cell] > 0 ? 1 : 0;
        }
        return recounted(newPatients).withResponders(Arrays.copyOf(kept, count));
    }

    /** The same, without responders. */
    Cells recounted(double[] newPatients) {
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
                Vectors.gather(newPatients, kept));
    }
}
