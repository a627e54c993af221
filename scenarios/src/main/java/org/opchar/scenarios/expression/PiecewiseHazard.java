package org.opchar.scenarios.expression;

import java.util.Arrays;

/** A hazard that is constant between given times. Its numbers alternate: a rate, the time at which it ends, the next rate, and so on. */
final class PiecewiseHazard {
    private PiecewiseHazard() {}

    /** From numbers that start with a factor for all the rates. */
    static double[] scaled(double[] withRatio) {
        double[] p = Arrays.copyOfRange(withRatio, 1, withRatio.length);
        for (int i = 0; i < p.length; i += 2) {
            p[i] *= withRatio[0];
        }
        return p;
    }

    static boolean accepts(double[] p) {
        double start = 0;
        for (int i = 0; i + 1 < p.length; i += 2) {
            if (p[i] < 0 || p[i + 1] < start) {
                return false;
            }
            start = p[i + 1];
        }
        return p[p.length - 1] > 0;
    }

    /** When the cumulative hazard reaches this value. */
    static double timeAt(double hazard, double[] p) {
        double start = 0;
        double left = hazard;
        int i = 0;
        for (; i + 1 < p.length && left >= p[i] * (p[i + 1] - start); i += 2) {
            left -= p[i] * (p[i + 1] - start);
            start = p[i + 1];
        }
        return start + left / p[i];
    }

    /** The area under the survival curve, piece by piece. */
    static double mean(double[] p) {
        double start = 0;
        double survival = 1;
        double area = 0;
        for (int i = 0; i + 1 < p.length; i += 2) {
            double width = p[i + 1] - start;
            double lost = -StrictMath.expm1(-p[i] * width);
            area += survival * (p[i] == 0 ? width : lost / p[i]);
            survival *= 1 - lost;
            start = p[i + 1];
        }
        return area + survival / p[p.length - 1];
    }
}
