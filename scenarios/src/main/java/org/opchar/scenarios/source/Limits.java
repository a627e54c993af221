package org.opchar.scenarios.source;

import org.opchar.core.text.Names;

/** Bounds far above real use, past which input is refused at once. */
public final class Limits {
    public static final int FILE_MEGABYTES = 256;
    /** A pipe cannot be read twice, so it is held in memory. */
    public static final int PIPE_MEGABYTES = 64;

    public static final int UNPACKED_MEGABYTES = 512;
    public static final int YAML_MEGABYTES = 1;
    public static final int YAML_VALUES = 200_000;
    public static final int YAML_KEYS = 10_000;
    public static final int YAML_DEPTH = 30;
    public static final int EXPRESSION_TOKENS = 2000;
    public static final int EXPRESSION_DEPTH = 50;
    public static final int EXTENDS_DEPTH = 50;
    public static final int METHODS = 200;

    public static final int TABLE_ROWS = 5_000_000;
    public static final int TABLE_COLUMNS = 20_000;
    public static final int TABLE_CELLS = 50_000_000;
    public static final int ROW_CHARACTERS = 1_000_000;

    public static final int PATIENTS_PER_STUDY = 1_000_000;
    public static final int PATIENTS = 10_000_000;
    public static final int STUDIES = 1000;
    public static final int COVARIATES = 500;
    public static final int LEVELS = 100;
    /** A covariate with k categories takes k - 1 columns of a regression. */
    public static final int MODEL_COLUMNS = 1000;

    public static final int CELLS = 100_000;
    public static final long REPLICATES = 1_000_000_000L;
    /** The tallies hold fourth powers of estimates, which must stay finite. */
    public static final double LARGEST_OUTCOME = 1e50;

    /** Below it, a trial's duration is beyond what the tallies hold. */
    public static final double SLOWEST_ACCRUAL = 1e-30;

    public static final int CHOICES = 20_000;
    public static final int UNKNOWN_POINTS = 2000;
    public static final int DESIGNS = 200;
    public static final int LOOKS = 20;

    private Limits() {}

    /** As in "the study has over 100,000 cells, which is the limit". */
    public static String passed(String subject, long limit, String noun) {
        return subject + " has over " + Names.count(limit, noun) + ", which is the limit";
    }
}
