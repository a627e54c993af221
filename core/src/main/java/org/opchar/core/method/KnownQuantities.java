package org.opchar.core.method;

import org.opchar.core.Internal;

/** Names by which any method's quantities get a table or a figure of their own in the report of a real trial. */
@Internal
public final class KnownQuantities {
    /** Each is followed by a covariate's name: its standardized difference before and after the controls are chosen. */
    public static final String BALANCE_BEFORE = "smd_before_";

    public static final String BALANCE_AFTER = "smd_after_";

    /** How well a classifier tells the treated from the controls, before and after. */
    public static final String AREA_BEFORE = "auc_unweighted";

    public static final String AREA_AFTER = "auc_weighted";

    /** Below this area, the groups count as equivalent. */
    public static final double EQUIVALENT_AREA = 0.6;

    /** The largest value of the option {@link #BOUND} at which the method still rejects. */
    public static final String TIPPING_POINT = "tipping_point";

    public static final String BOUND = "delta0";

    /** The start of the names of observed biases, to compare with that bound. */
    public static final String GAP = "gap";

    private KnownQuantities() {}
}
