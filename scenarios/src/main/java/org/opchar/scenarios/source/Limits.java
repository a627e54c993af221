package org.opchar.scenarios.source;

/** Bounds far above real use, past which input is refused at once. */
public final class Limits {
    public static final int PATIENTS_PER_STUDY = 1_000_000;
    public static final int PATIENTS = 10_000_000;
    public static final int BLOCK = 500;
    public static final int COPIES = 1000;
    public static final int CELLS = 100_000;
    public static final long REPLICATES = 1_000_000_000L;

    /** The tallies hold fourth powers of estimates, which must stay finite. */
    public static final double LARGEST_OUTCOME = 1e50;

    private Limits() {}
}
