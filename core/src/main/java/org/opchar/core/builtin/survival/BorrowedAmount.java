package org.opchar.core.builtin.survival;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Chart;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.PatientsUsed;
import org.opchar.core.models.outcome.SurvivalAnalyses;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.models.survival.KaplanMeier;
import org.opchar.core.models.survival.TimedPatients;
import org.opchar.core.random.RandomStream;

/** How much a result on a real trial owes to the external patients. */
final class BorrowedAmount {
    private static final int HALVINGS = 20;

    private BorrowedAmount() {}

    /** Who was used, the curves of the three groups, and the standard error as a share of the same method's on the trial alone. */
    static Details of(
            Method.Fitter fitter, Dataset data, RandomStream random, Fit.Success fit, TimedPatients patients) {
        PatientsUsed used = PatientsUsed.of(data, patients.rows());
        Details details = Details.NONE.with(used).with(curves(data));
        if (used.external() == 0 || used.controls() == 0) {
            return details;
        }
        Fit alone = fitter.fit(Dataset.of(data.outcomeKind(), data.covariates(), List.of(data.trial())), random);
        return details.plus(new Details(Map.of("se_ratio", standardError(fit) / standardError(alone)), List.of()));
    }

    static Details events(double events) {
        return new Details(Map.of("events_borrowed", events), List.of());
    }

    /**
     * For a prior that decides for itself: the a0 at which a fixed discount gives the same standard error, and that share of the
     * external events. It is 0 if borrowing did not narrow the posterior.
     */
    static Details equivalent(Fit.Success fit, double externalEvents, DoubleFunction<Fit> discounted) {
        double target = standardError(fit);
        double low = 0;
        double high = standardError(discounted.apply(0)) <= target ? 0 : 1;
        for (int halving = 0; halving < HALVINGS && high > 0; halving++) {
            double middle = (low + high) / 2;
            if (standardError(discounted.apply(middle)) <= target) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return new Details(Map.of("equivalent_a0", high), List.of()).plus(events(high * externalEvents));
    }

    /** NaN for a failure. */
    private static double standardError(Fit fit) {
        return fit instanceof Fit.Success success
                ? requireNonNull(success.estimate()).standardError()
                : Double.NaN;
    }

    private static Chart curves(Dataset data) {
        PatientRows rows = PatientRows.of(data);
        Chart trial = SurvivalAnalyses.curves(
                rows, IntStream.range(0, rows.trialSize()).toArray(), "");
        List<Chart.Series> series = new ArrayList<>(trial.series());
        if (rows.size() > rows.trialSize()) {
            series.add(KaplanMeier.of(
                            rows, IntStream.range(rows.trialSize(), rows.size()).toArray())
                    .series("external"));
        }
        return new Chart(
                trial.kind(), "each group, without weights", trial.xTitle(), trial.yTitle(), Double.NaN, series);
    }
}
