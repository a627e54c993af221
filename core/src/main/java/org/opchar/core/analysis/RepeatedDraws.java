package org.opchar.core.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Redraw;
import org.opchar.core.numerics.Quantiles;
import org.opchar.core.numerics.Sample;
import org.opchar.core.random.RandomStream;

/**
 * How much a result owes to its seed: the fits that other streams would have given. The result itself stays that of the one
 * draw, as its method is published.
 */
public final class RepeatedDraws {
    /** All its quantities start with this, which alone is the number of draws. */
    public static final String DRAWS = "draws";

    /** The decision hangs on the seed if at least this share of the draws decide the other way. */
    private static final double NOTABLE = 0.05;

    private final Analysis analysis;
    private final Fit reported;
    private final Redraw redraw;
    private final List<Fit> fits;

    private RepeatedDraws(Analysis analysis, Fit reported, Redraw redraw, List<Fit> fits) {
        this.analysis = analysis;
        this.reported = reported;
        this.redraw = redraw;
        this.fits = fits;
    }

    static RepeatedDraws of(
            Analysis analysis, Fit reported, Redraw redraw, RandomStream random, UnaryOperator<Fit> checked) {
        RandomStream streams = random.split(DRAWS);
        return new RepeatedDraws(
                analysis,
                reported,
                redraw,
                IntStream.range(0, redraw.times())
                        .mapToObj(draw -> checked.apply(redraw.fit().apply(streams.split(draw))))
                        .toList());
    }

    /** Whether a quantity of this name is one of its own. */
    public static boolean gives(Explanation result, String quantity) {
        return result.details().redraw().isPresent() && quantity.startsWith(DRAWS);
    }

    Details details() {
        Map<String, Double> quantities = new LinkedHashMap<>();
        quantities.put(DRAWS, (double) fits.size());
        double[] estimates = successes()
                .map(Fit.Success::estimate)
                .filter(Objects::nonNull)
                .mapToDouble(Fit.Estimate::value)
                .toArray();
        Quantiles spread = new Quantiles(estimates);
        if (estimates.length > 1) {
            quantities.put("draws_estimate_sd", Math.sqrt(Sample.of(estimates).variance()));
            quantities.put("draws_estimate_q025", spread.at(0.025));
            quantities.put("draws_estimate_median", spread.median());
            quantities.put("draws_estimate_q975", spread.at(0.975));
        }
        Quantiles pValues = new Quantiles(successes()
                .map(Fit.Success::test)
                .filter(Objects::nonNull)
                .mapToDouble(Fit.Test::pValue)
                .toArray());
        quantities.put("draws_p_q025", pValues.at(0.025));
        quantities.put("draws_p_q975", pValues.at(0.975));
        long rejections = fits.stream().filter(analysis::rejects).count();
        quantities.put("draws_reject_share", (double) rejections / fits.size());
        long failures = fits.size() - successes().count();
        if (failures > 0) {
            quantities.put("draws_failed", (double) failures);
        }
        long otherwise = analysis.rejects(reported) ? fits.size() - rejections : rejections;
        return new Details(
                quantities,
                otherwise >= NOTABLE * fits.size()
                        ? List.of("the decision hangs on the seed, through " + redraw.what() + ": this draw "
                                + (analysis.rejects(reported) ? "rejects" : "does not reject") + ", and " + rejections
                                + " of " + fits.size()
                                + " others do. Keep to a seed that was fixed beforehand and report"
                                + " that share, or " + redraw.advice())
                        : List.of());
    }

    private Stream<Fit.Success> successes() {
        return fits.stream().filter(Fit.Success.class::isInstance).map(Fit.Success.class::cast);
    }
}
