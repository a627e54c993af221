package org.opchar.scenarios.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.design.PatientDates;
import org.opchar.core.models.matching.Matching;
import org.opchar.core.random.RandomStream;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.patients.Patients;

/**
 * A scenario that draws each arm, with replacement, from the same arm of a finished trial. The truth is that trial's
 * difference of means, plus any effect added to the treated.
 *
 * @param data the trial, and the external studies that every replicate has whole
 * @param partners equally good matchings, of which a replicate draws one; each holds, for each treated patient in turn, the
 *     external control who comes with them
 * @param effect over the treated patients; null for none
 */
public record SubsampledScenario(
        Dataset data,
        List<Cohort> partners,
        Allocation allocation,
        TrialTiming timing,
        @Nullable Effect effect,
        @Nullable Formula truth)
        implements ScenarioModel {
    @Override
    public TrialModel bind(Map<String, Double> parameters, Allocation.Arms arms, Truths truths) {
        Effect.Treatment treatment = effect == null ? Effect.Treatment.NONE : effect.bind(parameters);
        var shape = new TrialModel.Shape(
                new Layout(data.outcomeKind(), data.covariates(), arms.single(), false, List.of()),
                data.studies(),
                data.externals().size(),
                partners.isEmpty() ? 0 : 1);
        OptionalDouble stated = truth == null || !truths.heedsStated()
                ? OptionalDouble.empty()
                : OptionalDouble.of(truth.value(parameters));
        TrialTiming.Bound clock = timing.bind(parameters, parameters);
        return new TrialModel.Drawing(shape, SurvivalTruths.UNKNOWN, (stream, enrolment) -> {
            RandomStream own = stream.split(Patients.TRIAL);
            return draw(arms, treatment, stated, own, drawn -> clock.dates(drawn, enrolment, own));
        });
    }

    private TrialModel.Replicate draw(
            Allocation.Arms arms,
            Effect.Treatment treatment,
            OptionalDouble stated,
            RandomStream stream,
            Function<Dataset, PatientDates> dates) {
        Cohort source = data.trial();
        int[][] members = {source.patientsIn(false), source.patientsIn(true)};
        boolean[] treated = arms.assign(stream);
        UniformRandomProvider random = stream.generator();
        int[] places = new int[treated.length];
        int[] drawn = new int[treated.length];

        for (int i = 0; i < drawn.length; i++) {
            int[] arm = members[treated[i] ? 1 : 0];
            places[i] = random.nextInt(arm.length);
            drawn[i] = arm[places[i]];
        }
        Effect.Treated trial =
                treatment.apply(places, source.select(drawn).named(Patients.TRIAL), stream.split("effect"));
        // Means of censored times say nothing.
        double own = data.outcomeKind().hasEvents()
                ? Double.NaN
                : source.experimental().mean() - source.control().mean();
        List<Cohort> studies = new ArrayList<>(data.studies());
        studies.set(0, trial.trial());
        if (!partners.isEmpty()) {
            Cohort matched =
                    partners.get(stream.split(Matching.STREAM).generator().nextInt(partners.size()));
            studies.add(matched.select(Arrays.stream(studies.get(0).patientsIn(true))
                    .map(i -> places[i])
                    .toArray()));
        }
        Dataset all = Dataset.of(data.outcomeKind(), data.covariates(), studies);
        return new TrialModel.Replicate(all, stated.orElse(own + trial.truth()), dates.apply(all));
    }
}
