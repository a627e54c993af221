package org.opchar.core.numerics;

/** Many inner products at once. Two by two they take half the loads, and eight running sums keep the adders busy. */
public final class InnerProducts {
    private InnerProducts() {}

    /** Writes left[j] . right[k] to {@code out[j * stride + k]}. With {@code lower}, entries above the diagonal may be left out. */
    public static void all(double[][] left, double[][] right, boolean lower, double[] out, int stride) {
        for (int j = 0; j < left.length; j += 2) {
            int nextJ = Math.min(j + 1, left.length - 1);
            int end = lower ? Math.min(right.length, j + 1) : right.length;
            for (int k = 0; k < end; k += 2) {
                int nextK = Math.min(k + 1, right.length - 1);
                block(
                        left[j],
                        left[nextJ],
                        right[k],
                        right[nextK],
                        out,
                        j * stride + k,
                        (nextJ - j) * stride,
                        nextK - k);
            }
        }
    }

    private static void block(
            double[] a, double[] b, double[] c, double[] d, double[] out, int at, int down, int across) {
        double ac = 0;
        double ad = 0;
        double bc = 0;
        double bd = 0;
        double oddAc = 0;
        double oddAd = 0;
        double oddBc = 0;
        double oddBd = 0;
        int i = 0;
        for (; i < a.length - 1; i += 2) {
            ac += a[i] * c[i];
            ad += a[i] * d[i];
            bc += b[i] * c[i];
            bd += b[i] * d[i];
            oddAc += a[i + 1] * c[i + 1];
            oddAd += a[i + 1] * d[i + 1];
            oddBc += b[i + 1] * c[i + 1];
            oddBd += b[i + 1] * d[i + 1];
        }
        if (i < a.length) {
            ac += a[i] * c[i];
            ad += a[i] * d[i];
            bc += b[i] * c[i];
            bd += b[i] * d[i];
        }
        out[at] = ac + oddAc;
        out[at + across] = ad + oddAd;
        out[at + down] = bc + oddBc;
        out[at + down + across] = bd + oddBd;
    }
}
