package org.opchar.core.models.regression;

/** How residuals are inflated for their leverage h in a sandwich variance: MacKinnon and White (1985), doi:10.1016/0304-4076(85)90158-7. */
public enum Sandwich {
    /** Not at all. */
    HC0,
    /** By 1 / sqrt(1 - h). */
    HC2,
    /** By 1 / (1 - h). */
    HC3;

    /** A row with a leverage above this decides its own fitted value, so its residual says nothing. */
    public static final double FULL_LEVERAGE = 1 - 1e-8;

    public double inflate(double residual, double leverage) {
        if (leverage > FULL_LEVERAGE) {
            return 0;
        }
        return this == HC0 ? residual : residual / (this == HC2 ? Math.sqrt(1 - leverage) : 1 - leverage);
    }
}
