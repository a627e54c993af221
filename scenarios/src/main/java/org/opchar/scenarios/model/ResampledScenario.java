package org.opchar.scenarios.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.design.Enrolment;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Place;

/**
 * A scenario whose trial is drawn from the control patients of one study in a file.
 *
 * @param stratifiers the source's values of the allocation's strata
 * @param effect null for none
 * @param truth overrides the derived truth
 */
public record ResampledScenario(
        Patients patients,
        Cohort source,
        Allocation allocation,
        TrialTiming timing,
        List<double[]> stratifiers,
        boolean replace,
        @Nullable Effect effect,
        List<External> externals,
        @Nullable Formula truth)
        implements ScenarioModel {

    /** An external study; without a size it is the whole source. */
    public record External(
            Copies copies, Cohort source, @Nullable Formula size) {}

    /** A size of -1 takes the whole source. */
    private record Sample(String name, Cohort source, int size) {}

    @Override
    public TrialModel bind(Map<String, Double> parameters, Allocation.Arms arms, Truths truths) {
        Map<Cohort, Integer> demand = new LinkedHashMap<>();
        take(demand, source, arms.size(), allocation.size().place());
        Set<String> taken = new HashSet<>(Set.of(Patients.TRIAL));
        List<Sample> samples = new ArrayList<>();
        for (External external : externals) {
            Cohort from = external.source();
            int size = external.size() == null ? -1 : external.size().count(parameters, 0, Limits.PATIENTS_PER_STUDY);
            for (String name : external.copies().claim(parameters, taken)) {
                if (size != 0) {
                    take(
                            demand,
                            from,
                            size < 0 ? from.size() : size,
                            external.copies().place());
                    samples.add(
                            new Sample(name, size < 0 && !from.name().equals(name) ? from.named(name) : from, size));
                }
                Copies.requireRoom(
                        demand.values().stream().mapToLong(count -> count).sum(),
                        patients.covariates().size(),
                        external.copies().place());
            }
        }
        Effect.Treatment treatment = effect == null ? Effect.Treatment.NONE : effect.bind(parameters);
        int whole = (int) samples.stream().filter(sample -> sample.size() < 0).count();
        var shape = new TrialModel.Shape(
                new Layout(patients.kind(), patients.covariates(), arms.single(), false, allocation.strata()),
                List.copyOf(demand.keySet()),
                whole,
                samples.size() - whole);
        OptionalDouble stated = truth == null || !truths.heedsStated()
                ? OptionalDouble.empty()
                : OptionalDouble.of(truth.value(parameters));
        TrialTiming.Bound clock = timing.bind(parameters, parameters);
        return new TrialModel.Drawing(
                shape,
                treatment.keepsTimes() ? SurvivalTruths.NO_EFFECT : SurvivalTruths.UNKNOWN,
                (stream, enrolment) -> {
                    Resampled drawn = resample(arms, enrolment, treatment, samples, stream);
                    return new TrialModel.Replicate(
                            drawn.data(),
                            stated.orElse(drawn.truth()),
                            clock.dates(drawn.data(), enrolment, stream.split(Patients.TRIAL)));
                });
    }

    private void take(Map<Cohort, Integer> demand, Cohort from, int size, Place place) {
        int total = demand.merge(from, size, Integer::sum);
        if (!replace && total > from.size()) {
            throw new InputException(Names.count(total, "patient") + " cannot be drawn without replacement from "
                            + from.name() + ", which has " + Names.count(from.size(), "control")
                            + " with an outcome; take fewer, or set replace: true")
                    .at(place);
        }
    }

    private record Resampled(Dataset data, double truth) {}

    private Resampled resample(
            Allocation.Arms arms,
            Enrolment enrolment,
            Effect.Treatment treatment,
            List<Sample> samples,
            RandomStream stream) {
        Map<Cohort, Pool> pools = new HashMap<>();
        RandomStream own = stream.split(Patients.TRIAL);
        int[] drawn = pools.computeIfAbsent(source, Pool::new).draw(arms.size(), replace, own.generator());
        boolean[] treated = arms.assign(
                own,
                stratifiers.stream()
                        .map(column -> Vectors.gather(column, drawn))
                        .toArray(double[][]::new));
        Effect.Treated trial = treatment.apply(
                drawn,
                source.select(drawn).named(Patients.TRIAL).withArms(arms.amend(treated, enrolment, own)),
                own.split("effect").generator());
        List<Cohort> studies = new ArrayList<>(List.of(trial.trial()));
        for (Sample sample : samples) {
            Cohort from = sample.source();
            studies.add(
                    sample.size() < 0
                            ? from
                            : from.select(pools.computeIfAbsent(from, Pool::new)
                                            .draw(
                                                    sample.size(),
                                                    replace,
                                                    stream.split(sample.name()).generator()))
                                    .named(sample.name()));
        }
        return new Resampled(Dataset.of(patients.kind(), patients.covariates(), studies), trial.truth());
    }
}
