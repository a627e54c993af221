package org.opchar.core.builtin.survival;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Wald;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.propensity.ExternalWeights;
import org.opchar.core.models.survival.DriftPrior;
import org.opchar.core.models.survival.EffectPosterior;
import org.opchar.core.models.survival.EffectSurface;
import org.opchar.core.models.survival.Intervals;
import org.opchar.core.models.survival.TimedPatients;

/** The {@code pwe-} methods: an {@link EffectPosterior}, under a weight for the external patients and a prior for their drift. */
public abstract class PiecewiseModel<O extends Record & PiecewiseModel.Baseline> extends WeightedBorrowing<O> {
    static final String INTERVALS =
            "the pieces of the baseline hazard, with equal shares of the trial's events; 1 is the exponential model";
    static final String CUTS = "the times at which the pieces meet, in the place of intervals";
    static final String MODEL = "Ibrahim, Chen and Sinha (2001), Bayesian Survival Analysis";
    static final int USUAL_INTERVALS = 5;

    private static final int MOST_INTERVALS = 1000;

    /** The options of them all. */
    public interface Baseline extends HazardOptions, Weighting {
        int intervals();

        Optional<List<Double>> cuts();

        @Override
        default Optional<Double> discount() {
            return Optional.of(1.0);
        }
    }

    PiecewiseModel(String id, String summary, String source) {
        super(id, summary, source);
    }

    /** Checks the options of them all, and gives the cuts in order, once each. */
    static Optional<List<Double>> checked(int intervals, Optional<List<Double>> cuts, double hrMargin) {
        Options.require(
                intervals >= 1 && intervals <= MOST_INTERVALS, "intervals", "from 1 to " + MOST_INTERVALS, intervals);
        HazardQuestion.requireMargin(hrMargin);
        cuts.ifPresent(times -> times.forEach(cut -> Options.require(cut > 0, "cuts", "above 0", cut)));
        return cuts.map(times -> times.stream().sorted().distinct().toList());
    }

    /** Empty if external patients are taken to be like the trial's controls. A vague part comes second. */
    List<DriftPrior> drift(O options) {
        return List.of();
    }

    @Override
    boolean countsWeightsAsPatients() {
        return true;
    }

    @Override
    public Traits traits() {
        return OF_HAZARDS;
    }

    @Override
    public List<String> quantities(O options) {
        return List.of(
                        "log_hr",
                        "hazard_ratio",
                        "prob_benefit",
                        "weight_sum",
                        "n_intervals",
                        "drift_mean",
                        "posterior_vague_weight")
                .subList(0, 5 + drift(options).size());
    }

    @Override
    public Map<String, String> idleOptions(O options, Layout layout) {
        Map<String, String> idle = new HashMap<>(super.idleOptions(options, layout));
        options.cuts().ifPresent(cuts -> idle.put("intervals", "beside cuts"));
        return idle;
    }

    @Override
    public List<String> notes(O options, Question question, Layout layout) {
        return options.weights() == ExternalWeights.ODDS
                ? List.of(
                        "it reads the odds as numbers of patients, and they add up to the trial's size however few the external"
                                + " patients are, so its interval can be too narrow; scaled-odds is safer")
                : List.of();
    }

    @Override
    final Fit analyse(O options, Question question, Dataset data, TimedPatients patients) {
        return analyse(options, question, patients, drift(options));
    }

    final Fit analyse(O options, Question question, TimedPatients patients, List<DriftPrior> prior) {
        Intervals intervals = options.cuts()
                .map(cuts -> new Intervals(
                        patients, cuts.stream().mapToDouble(cut -> cut).toArray()))
                .orElseGet(() -> Intervals.byEvents(patients, options.intervals()));
        boolean drifts = !prior.isEmpty() && patients.weightOf(TimedPatients.Group.EXTERNAL) > 0;
        Optional<EffectSurface> surface = EffectSurface.of(patients, intervals, options.adjust(), drifts);
        if (surface.isEmpty()) {
            return Wald.UNIDENTIFIED;
        }
        EffectPosterior posterior = new EffectPosterior(surface.get(), drifts ? prior : DriftPrior.NO_DRIFT);
        double[] ofDrift = {
            drifts ? posterior.driftMean() : Double.NaN, drifts ? posterior.share(prior.size() - 1) : Double.NaN
        };
        return new HazardQuestion(question, options.hrMargin())
                .posterior(posterior.effect())
                .and(patients.weightOf(TimedPatients.Group.EXTERNAL), intervals.count())
                .and(Arrays.copyOf(ofDrift, prior.size()));
    }

    @Override
    Details borrowed(O options, Question question, Dataset data, TimedPatients patients, Fit.Success fit) {
        return drift(options).isEmpty()
                ? super.borrowed(options, question, data, patients, fit)
                : BorrowedAmount.equivalent(
                        fit,
                        patients.eventsOf(TimedPatients.Group.EXTERNAL),
                        a0 -> analyse(
                                options,
                                question,
                                TimedPatients.of(data, options.weights().of(data, a0)),
                                List.of()));
    }
}
