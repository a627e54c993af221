package org.opchar.scenarios.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.design.Enrolment;
import org.opchar.core.numerics.Vectors;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;
import org.opchar.scenarios.expression.RandomDraws;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.source.Place;

/**
 * A scenario whose trial is drawn from the control patients of one study in a file.
 *
 * @param stratifiers the source's values of the allocation's strata
 * @param effect null for none
 * @param drift what sets all the trial's patients apart from their source, before any effect; null for none
 * @param censoring when the trial's follow-up ends, if that is sooner than in the file; null to keep the file's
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
        @Nullable Effect drift,
        @Nullable Formula censoring,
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
        Effect.Treatment treatment = drift != null
                ? drift.bindAsDrift(parameters, effect)
                : effect == null ? Effect.Treatment.NONE : effect.bind(parameters);
        Optional<Formula> followUp = Optional.ofNullable(censoring).map(time -> time.bind(parameters));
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
                    Resampled drawn = resample(arms, enrolment, treatment, followUp, samples, stream);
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

    /** The patients' covariates and arms, as formulas see them. */
    static Frame frame(Cohort trial, List<Covariate> covariates, RandomStream stream) {
        Frame frame = Frame.withoutDraws().expanded(trial.size(), new RandomDraws(stream));
        for (int j = 0; j < covariates.size(); j++) {
            int covariate = j;
            int first = covariates.get(j).isCategorical() ? 1 : 0;
            frame.put(
                    covariates.get(j).name(),
                    IntStream.range(0, trial.size())
                            .mapToDouble(i -> trial.covariate(covariate, i) + first)
                            .toArray());
        }
        frame.put(
                Population.ARM,
                IntStream.range(0, trial.size())
                        .mapToDouble(i -> trial.treated(i) ? 1 : 0)
                        .toArray());
        return frame;
    }

    private Cohort censored(Cohort trial, Formula end, RandomStream stream) {
        double[] ends = end.evaluate(frame(trial, patients.covariates(), stream));
        double[] times = new double[ends.length];
        for (int i = 0; i < times.length; i++) {
            if (!(ends[i] > 0)) {
                throw end.error("a time must be above 0, but one is " + Numbers.format(ends[i]));
            }
            times[i] = Math.min(trial.outcome(i), ends[i]);
        }
        return trial.withOutcomes(times).censoring(i -> !trial.event(i) || trial.outcome(i) > ends[i]);
    }

    private record Resampled(Dataset data, double truth) {}

    private Resampled resample(
            Allocation.Arms arms,
            Enrolment enrolment,
            Effect.Treatment treatment,
            Optional<Formula> followUp,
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
                own.split("effect"));
        List<Cohort> studies = new ArrayList<>(
                List.of(followUp.map(end -> censored(trial.trial(), end, own)).orElse(trial.trial())));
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
