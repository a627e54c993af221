package org.opchar.core.numerics;

import java.util.Arrays;

/** A reusable factorisation A = L D L' of a small symmetric matrix, with L unit lower triangular. Not thread-safe. */
public final class Cholesky {
    private static final double FIRST_RIDGE = 1e-8;
    private static final double LAST_RIDGE = 1e12;
    private static final double LARGEST_INVERSE_PIVOT = 1e3;

    private final int size;
    private final double[] lower;
    private final double[] inversePivots;
    private final double[] work;

    public Cholesky(int size) {
        this.size = size;
        lower = new double[size * size];
        inversePivots = new double[size];
        work = new double[size];
    }

    /**
     * Factorises the lower triangle of a row-major matrix. If it is not positive definite, adds 1e-8, 1e-7, ... to the
     * diagonal until it is; if nothing helps, every solution is NaN.
     *
     * @return whether the matrix is positive definite, or so nearly that the smallest ridge made it so
     */
    public boolean factor(double[] matrix) {
        if (factor(matrix, 0)) {
            return true;
        }
        for (double ridge = FIRST_RIDGE; ridge <= LAST_RIDGE; ridge *= 10) {
            if (factor(matrix, ridge)) {
                return ridge == FIRST_RIDGE;
            }
        }
        Arrays.fill(inversePivots, Double.NaN);
        return false;
    }

    /** The same without any ridge, for a matrix whose entries are sums over patients. False if a pivot is too small for many digits to be left. */
    public boolean factorWellConditioned(double[] matrix) {
        return factor(matrix, 0) && Vectors.largestMagnitude(inversePivots) < LARGEST_INVERSE_PIVOT;
    }

    /** Writes the x with A x = b into the first entries of {@code x}, and returns b'x. */
    public double solve(double[] b, double[] x) {
        double form = quadraticForm(b);
        for (int i = size - 1; i >= 0; i--) {
            double sum = work[i] * inversePivots[i];
            for (int k = size - 1; k > i; k--) {
                sum -= lower[k * size + i] * x[k];
            }
            x[i] = sum;
        }
        return form;
    }

    /** b' inverse(A) b. */
    public double quadraticForm(double[] b) {
        double form = 0;
        for (int i = 0; i < size; i++) {
            double sum = b[i];
            for (int k = 0; k < i; k++) {
                sum -= lower[i * size + k] * work[k];
            }
            work[i] = sum;
            form += sum * sum * inversePivots[i];
        }
        return form;
    }

    /** A ceiling on b' inverse(A) b, for any b whose entries are at most these in size. */
    public double largestForm(double[] sizes) {
        double form = 0;
        for (int i = 0; i < size; i++) {
            double sum = sizes[i];
            for (int k = 0; k < i; k++) {
                sum += Math.abs(lower[i * size + k]) * work[k];
            }
            work[i] = sum;
            form += sum * sum * inversePivots[i];
        }
        return form;
    }

    /** Turns b into the u with u'u = b' inverse(A) b. */
    public void whiten(double[] b) {
        quadraticForm(b);
        for (int i = 0; i < size; i++) {
            b[i] = work[i] * Math.sqrt(inversePivots[i]);
        }
    }

    public double logDeterminant() {
        double sum = 0;
        double product = 1;
        for (double inverse : inversePivots) {
            product *= inverse;
            if (!(product > 1e-100 && product < 1e100)) {
                sum += PortableMath.log(product);
                product = 1;
            }
        }
        return -sum - PortableMath.log(product);
    }

    /** The present factorisation, which later ones leave alone. */
    public Cholesky copy() {
        Cholesky copy = new Cholesky(size);
        System.arraycopy(lower, 0, copy.lower, 0, lower.length);
        System.arraycopy(inversePivots, 0, copy.inversePivots, 0, size);
        return copy;
    }

    private boolean factor(double[] matrix, double ridge) {
        for (int i = 0; i < size; i++) {
            int row = i * size;
            double pivot = matrix[row + i] + ridge;
            for (int j = 0; j < i; j++) {
                double sum = matrix[row + j];
                for (int k = 0; k < j; k++) {
                    sum -= work[k] * lower[j * size + k];
                }
                work[j] = sum;
                lower[row + j] = sum * inversePivots[j];
                pivot -= sum * lower[row + j];
            }
            if (!(pivot > 0)) {
                return false;
            }
            inversePivots[i] = 1 / pivot;
        }
        return true;
    }
}
