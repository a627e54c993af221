package org.opchar.scenarios.model;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.RowIndex;
import org.opchar.core.models.survival.KaplanMeier;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;

/**
 * Multiplies the patients' hazard, within each subgroup, and keeps their order of events. With S the subgroup's Kaplan-Meier
 * curve, a patient at the level u gets the time at which S reaches u^(1 / ratio). What censoring hid, be it the level or the end of
 * follow-up, is drawn from the curves beyond the patient's own time. A ratio of 1 changes nothing.
 */
final class HazardChange implements Effect.Treatment {
    private final int[] subgroup;
    private final double[] drifts;
    private final double[] ratios;
    private final boolean keepsTimes;
    private final List<Curves> curves;

    private record Curves(KaplanMeier events, KaplanMeier followUp, double end) {
        static Curves of(Cohort source, int[] members) {
            double[] times = Arrays.stream(members).mapToDouble(source::outcome).toArray();
            double[] seen = Arrays.stream(members)
                    .mapToDouble(i -> source.event(i) ? 1 : 0)
                    .toArray();
            return new Curves(
                    new KaplanMeier(times, seen),
                    new KaplanMeier(
                            times, Arrays.stream(seen).map(flag -> 1 - flag).toArray()),
                    Vectors.largestMagnitude(times));
        }
    }

    /** For each patient of the source: the ratio in both arms, and the further one under treatment. */
    HazardChange(Cohort source, int[] subgroup, double[] drifts, double[] ratios) {
        this.subgroup = subgroup;
        this.drifts = drifts;
        this.ratios = ratios;
        keepsTimes = Arrays.stream(ratios).allMatch(ratio -> ratio == 1);
        curves = Arrays.stream(RowIndex.members(subgroup, subgroup.length))
                .map(members -> Curves.of(source, members))
                .toList();
    }

    @Override
    public Effect.Treated apply(int[] drawn, Cohort trial, RandomStream stream) {
        UniformRandomProvider random = stream.generator();
        double[] times = new double[trial.size()];
        boolean[] censored = new boolean[times.length];
        for (int i = 0; i < times.length; i++) {
            double first = Variates.uniform(random.nextLong());
            double second = Variates.uniform(random.nextLong());
            times[i] = trial.outcome(i);
            censored[i] = !trial.event(i);
            double ratio = drifts[drawn[i]] * (trial.treated(i) ? ratios[drawn[i]] : 1);
            if (ratio != 1) {
                Curves own = curves.get(subgroup[drawn[i]]);
                double after = own.events().beyond(times[i]);
                double before = Math.nextDown(times[i]);
                double level = censored[i]
                        ? first * after
                        : after + first * (own.events().beyond(before) - after);
                double event = own.events().timeOf(StrictMath.pow(level, 1 / ratio));
                double end = censored[i]
                        ? times[i]
                        : Math.min(
                                own.end(),
                                own.followUp().timeOf(second * own.followUp().beyond(before)));
                times[i] = Math.min(event, end);
                censored[i] = event > end;
            }
        }
        return new Effect.Treated(trial.withOutcomes(times).censoring(i -> censored[i]), keepsTimes() ? 0 : Double.NaN);
    }

    @Override
    public boolean keepsTimes() {
        return keepsTimes;
    }
}
