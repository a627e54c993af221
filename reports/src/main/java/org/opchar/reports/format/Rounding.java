package org.opchar.reports.format;

import java.math.BigDecimal;
import java.math.MathContext;
import org.opchar.core.text.Numbers;
import org.opchar.runner.MonteCarloEstimate;

/** Rounds results to the digits that their Monte Carlo error supports. */
public final class Rounding {
    private static final int EXACT_PLACES = 4;

    private Rounding() {}

    public static String pValue(double p) {
        return p < 1e-4 ? "<0.0001" : Numbers.fixed(p, 4);
    }

    /** Decimals that show two digits of a value of this size, and at least {@code fewest}. */
    public static int decimals(double size, int fewest) {
        return size > 0 ? Math.max(fewest, Math.min(12, 1 - (int) Math.floor(StrictMath.log10(size)))) : fewest;
    }

    /** The value to the first significant digit of its MCSE; empty if it is unknown. */
    public static String value(MonteCarloEstimate measured) {
        return Double.isNaN(measured.value()) ? "" : Numbers.fixed(measured.value(), places(measured));
    }

    /** As in "0.054* (0.002)", where the star is the mark. */
    public static String withError(MonteCarloEstimate measured, String mark) {
        return Double.isNaN(measured.value() + measured.mcse()) || measured.isExact()
                ? value(measured) + mark
                : value(measured) + mark + " (" + Numbers.fixed(measured.mcse(), places(measured)) + ")";
    }

    /** Without a spread, as for a rate of 0, the last digit is the one that a single replicate would change. */
    private static int places(MonteCarloEstimate measured) {
        if (measured.isExact()) {
            return EXACT_PLACES;
        }
        double step = measured.mcse() > 0 ? measured.mcse() : 1.0 / Math.max(100, measured.replicates());
        return Math.max(
                0, Math.min(12, new BigDecimal(step).round(new MathContext(1)).scale()));
    }
}
