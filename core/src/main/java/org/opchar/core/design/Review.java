package org.opchar.core.design;

import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Traits;
import org.opchar.core.numerics.Normal;

/** One row at one look: all that a rule may know. Not thread-safe. */
public final class Review {
    private static final double LARGEST_Z = 10;
    private static final Fit NO_CONTROLS = new Fit.Failure("empty trial arm");

    final Protocol protocol;
    final Analysis row;
    final int number;
    final Look look;
    final Boundary boundary;
    private Look.View view = Look.View.ALL;
    private boolean failed;

    Review(Protocol protocol, Analysis row, int number, Look look, Boundary boundary) {
        this.protocol = protocol;
        this.row = row;
        this.number = number;
        this.look = look;
        this.boundary = boundary;
    }

    /** From now on, methods run without the external studies. */
    void leaveOutExternals() {
        view = Look.View.TRIAL_ALONE;
    }

    boolean seesExternals() {
        return view == Look.View.ALL;
    }

    Dataset data() {
        return look.data(view);
    }

    Fit fit(Analysis analysis) {
        return fit(analysis, view, true);
    }

    /** The row's own fit. */
    Fit fit(boolean whole) {
        return fit(row, view, whole);
    }

    Fit fit(Analysis analysis, Look.View patients, boolean whole) {
        // A method that sees no controls would take the trial for a single arm, and might pool the external ones.
        boolean lacksControls = number < protocol.looks().size()
                && protocol.share() < 1
                && !analysis.traits().has(Traits.Trait.BORROWS)
                && !analysis.traits().has(Traits.Trait.FOR_SINGLE_ARM)
                && analysis.controlPosterior().isEmpty()
                && look.data().trial().control().patients() == 0;
        Fit fit = lacksControls ? NO_CONTROLS : look.fit(analysis, patients, whole);
        failed |= fit instanceof Fit.Failure;
        return fit;
    }

    void noteFailure() {
        failed = true;
    }

    /** Whether any fit at this look has failed. */
    boolean hasFailure() {
        return failed;
    }

    /** The normal deviate with the method's p-value, positive for a benefit and cut to [-10, 10]; NaN if it has none. */
    double z(Analysis analysis) {
        Fit.Test test = fit(analysis) instanceof Fit.Success success ? success.test() : null;
        if (test == null) {
            return Double.NaN;
        }
        int sides = analysis.question().sides();
        double z = Normal.inverseSurvivalProbability(Math.max(0, Math.min(1, test.pValue())) / sides);
        boolean harm = sides == 2 && analysis.traits().has(Traits.Trait.TESTS_ONE_SIDED) && test.statistic() < 0;
        return Math.max(-LARGEST_Z, Math.min(LARGEST_Z, harm ? -z : z));
    }

    /** Null if the fit has failed. */
    Fit.@Nullable Estimate estimate(Analysis analysis) {
        return fit(analysis) instanceof Fit.Success success ? success.estimate() : null;
    }

    /** The look's count as a share of the planned one. */
    double fraction() {
        return (double) look.count() / protocol.planned();
    }

    /** The bound that the last look would have if it came next, at the planned count. */
    double lastBound() {
        return protocol.efficacy()
                .next(boundary, protocol.looks().size(), protocol.planned())
                .bound
                .z();
    }

    /**
     * The chance of crossing that bound c in the end, if the drift of z is normal with mean D and variance V:
     * Q((c - sqrt(t) z - (1 - t) D) / sqrt(1 - t + (1 - t)^2 V)). See Jennison and Turnbull (2000), Group Sequential Methods, chapter 10.
     */
    double chanceOfSuccess(double z, double drift, double variance) {
        double t = fraction();
        double bound = lastBound();
        double lack = (bound - Math.sqrt(t) * z - (1 - t) * drift) / Math.sqrt(1 - t + (1 - t) * (1 - t) * variance);
        return Double.isNaN(lack) ? Double.NaN : Double.isInfinite(bound) ? 0 : Normal.survivalProbability(lack);
    }
}
