package org.opchar.runner.optimize;

/** A bound on a rejection rate: a ceiling on type I error, or a floor under power. */
record Limit(double level, boolean isCeiling) {
    static Limit atMost(double level) {
        return new Limit(level, true);
    }

    static Limit atLeast(double level) {
        return new Limit(level, false);
    }

    /** The chance of the wrong decision that goes with a rejection rate. */
    double error(double rate) {
        return isCeiling ? rate : 1 - rate;
    }

    /** The largest such chance that it allows. */
    double allowed() {
        return error(level);
    }
}
