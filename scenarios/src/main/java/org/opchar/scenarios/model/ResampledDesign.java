package org.opchar.scenarios.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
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
 * @param effect null for none
 * @param truth overrides the derived truth
 */
public record ResampledDesign(
        Patients patients,
        Cohort source,
        Allocation allocation,
        boolean replace,
        @Nullable Effect effect,
        List<External> externals,
        @Nullable Formula truth)
        implements Design {

    /** An external study; without a size it is the whole source. */
    public record External(
            Copies copies, Cohort source, @Nullable Formula size) {}

    /** A size of -1 takes the whole source. */
    private record Sample(String name, Cohort source, int size) {}

    @Override
    public TrialModel bind(Map<String, Double> parameters, Truths truths) {
        Allocation.Arms arms = allocation.bind(parameters);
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
                external.copies()
                        .requireRoom(demand.values().stream()
                                .mapToLong(count -> count)
                                .sum());
            }
        }
        Effect.Change change = effect == null ? Effect.Change.NONE : effect.bind(parameters, source);
        int whole = (int) samples.stream().filter(sample -> sample.size() < 0).count();
        var shape = new TrialModel.Shape(
                patients.kind(),
                patients.covariates(),
                arms.single(),
                List.copyOf(demand.keySet()),
                whole,
                samples.size() - whole);
        double trueEffect = truth == null ? change.truth() : truth.value(parameters);
        return new TrialModel() {
            @Override
            public Shape shape() {
                return shape;
            }

            @Override
            public Replicate draw(RandomStream stream) {
                return new Replicate(resample(arms, change, samples, stream), trueEffect);
            }
        };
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

    private Dataset resample(Allocation.Arms arms, Effect.Change change, List<Sample> samples, RandomStream stream) {
        Map<Cohort, Pool> pools = new HashMap<>();
        RandomStream own = stream.split(Patients.TRIAL);
        Cohort drawn = pools.computeIfAbsent(source, Pool::new).draw(arms.size(), replace, own.generator());
        boolean[] treated = arms.assign(own);
        UniformRandomProvider flips = own.split("effect").generator();
        double[] outcomes = new double[treated.length];
        for (int i = 0; i < outcomes.length; i++) {
            double changed = change.apply(drawn.outcome(i), flips.nextDouble());
            outcomes[i] = treated[i] ? changed : drawn.outcome(i);
        }
        List<Cohort> studies = new ArrayList<>();
        studies.add(drawn.named(Patients.TRIAL).withOutcomes(treated, outcomes));
        for (Sample sample : samples) {
            studies.add(
                    sample.size() < 0
                            ? sample.source()
                            : pools.computeIfAbsent(sample.source(), Pool::new)
                                    .draw(
                                            sample.size(),
                                            replace,
                                            stream.split(sample.name()).generator())
                                    .named(sample.name()));
        }
        return Dataset.of(patients.kind(), patients.covariates(), studies);
    }
}
