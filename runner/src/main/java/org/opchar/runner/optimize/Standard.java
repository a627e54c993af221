package org.opchar.runner.optimize;

import org.opchar.core.method.Question;
import org.opchar.core.numerics.Binomial;
import org.opchar.core.numerics.PortableMath;
import org.opchar.runner.MonteCarloEstimate;

/** How much evidence it takes to say that a rate keeps its limit. An exact rate needs none. */
sealed interface Standard {
    /** The chance, at each look, of ruling out a rate that just keeps its limit. */
    double CLEARLY = 0.001;

    /** How many replicates a reading gets. */
    enum Precision {
        GLANCE,
        SCREEN,
        ROUGH,
        FULL;

        /** Given the study's. */
        long replicates(long usual) {
            return Math.min(
                    usual,
                    switch (this) {
                        case GLANCE -> 256;
                        case SCREEN -> Math.max(256, usual / 10);
                        case ROUGH -> Math.max(2000, usual / 5);
                        case FULL -> usual;
                    });
        }
    }

    /** What the replicates so far say. */
    enum Verdict {
        KEEPS,
        FAILS,
        OPEN
    }

    /**
     * For so many wrong decisions in so many replicates.
     *
     * @param usual the study's replicates
     */
    Verdict judge(long errors, long replicates, double allowed, long usual);

    default Verdict judge(MonteCarloEstimate rate, Limit limit, long usual) {
        if (rate.isExact()) {
            return limit.error(rate.value()) <= limit.allowed() + Question.ROUNDING ? Verdict.KEEPS : Verdict.FAILS;
        }
        long errors = limit.isCeiling() ? rate.count() : rate.replicates() - rate.count();
        return Binomial.upperTail(errors, rate.replicates(), limit.allowed()) <= CLEARLY
                ? Verdict.FAILS
                : judge(errors, rate.replicates(), limit.allowed(), usual);
    }

    /**
     * Wald's sequential test of the limit q0 against a q1 that lies two of the study's standard errors inside it. With x
     * errors in n replicates, L = (q1 / q0)^x ((1 - q1) / (1 - q0))^(n - x). If the true rate is q0 or worse, L is a
     * supermartingale, so it ever reaches 1 / risk with a chance of at most risk, however often it is looked at: Ville
     * (1939); Wald (1945), doi:10.1214/aoms/1177731118.
     *
     * @param giveUp the L at which it stops trying
     * @param longest the multiple of the study's replicates at which it does so too
     */
    record Proof(double risk, double giveUp, int longest) implements Standard {
        private static final double MARGIN = 2;

        @Override
        public Verdict judge(long errors, long replicates, double allowed, long usual) {
            double inside = Math.max(allowed / 2, allowed - MARGIN * Math.sqrt(allowed * (1 - allowed) / usual));
            double logRatio = errors * PortableMath.log(inside / allowed)
                    + (replicates - errors) * PortableMath.log((1 - inside) / (1 - allowed));
            if (logRatio >= -PortableMath.log(risk)) {
                return Verdict.KEEPS;
            }
            return logRatio <= PortableMath.log(giveUp) || replicates >= longest * usual ? Verdict.FAILS : Verdict.OPEN;
        }
    }

    /**
     * Decides at a number of replicates, or sooner if the case is clear.
     *
     * @param doubt an estimate beyond the limit still passes if its one-sided p-value is above this
     */
    record Estimate(Precision precision, double doubt) implements Standard {
        @Override
        public Verdict judge(long errors, long replicates, double allowed, long usual) {
            if (Binomial.lowerTail(errors, replicates, allowed)
                    <= (doubt < 1 ? MonteCarloEstimate.FALSE_MARK : CLEARLY)) {
                return Verdict.KEEPS;
            }
            if (replicates < precision.replicates(usual)) {
                return Verdict.OPEN;
            }
            boolean keeps = errors <= allowed * replicates || Binomial.upperTail(errors, replicates, allowed) > doubt;
            return keeps ? Verdict.KEEPS : Verdict.FAILS;
        }
    }
}
