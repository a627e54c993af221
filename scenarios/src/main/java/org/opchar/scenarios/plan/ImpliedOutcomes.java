package org.opchar.scenarios.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.models.survival.KaplanMeier;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.model.TrialModel;

/**
 * What a cell's formulas mean for the outcome: each arm's and each external study's rate, mean or median time. They come
 * from pilot replicates on random numbers of their own, in batches whose spread gives the Monte Carlo error.
 */
public record ImpliedOutcomes(Cell cell, OutcomeKind kind, List<Group> groups) {
    public static final String EXPERIMENTAL = "experimental";
    public static final String CONTROL = "control";

    private static final int BATCHES = 10;
    private static final int MOST_REPLICATES = 2000;

    /**
     * One arm of the trial, or one external study.
     *
     * @param value infinite for a median that follow-up does not reach
     * @param error 0 for fixed patients, and for a rate that is worked out
     * @param events the share of patients whose time is an event; 1 for other outcomes
     */
    public record Group(String name, boolean external, double patients, double value, double error, double events) {}

    private record Key(String name, boolean external) {}

    /** From about so many of the trial's patients. */
    public static ImpliedOutcomes of(Cell cell, int patients) {
        Dataset first = cell.draw(RandomStream.of(0)).data();
        TrialModel.Shape shape = cell.model().shape();
        int drawn = shape.redrawn() == 0 ? first.trial().size() : first.patients();
        int perBatch = Math.max(1, Math.min(MOST_REPLICATES, patients / drawn) / BATCHES);
        Map<Key, List<Cohort>> all = new LinkedHashMap<>();
        for (int replicate = 0; replicate < BATCHES * perBatch; replicate++) {
            Dataset data = cell.draw(RandomStream.of(replicate)).data();
            for (boolean treated : new boolean[] {true, false}) {
                all.computeIfAbsent(new Key(treated ? EXPERIMENTAL : CONTROL, false), key -> new ArrayList<>())
                        .add(data.trial().select(data.trial().patientsIn(treated)));
            }
            data.externals()
                    .forEach(study -> all.computeIfAbsent(new Key(study.name(), true), key -> new ArrayList<>())
                            .add(study));
        }
        List<Group> groups = new ArrayList<>();
        all.forEach((key, samples) -> {
            if (samples.stream().anyMatch(sample -> sample.size() > 0)) {
                Group group = group(key, samples, first.outcomeKind());
                groups.add(rates(cell)
                        .filter(rates -> !key.external())
                        .map(rates -> new Group(
                                key.name(),
                                false,
                                group.patients(),
                                key.name().equals(CONTROL) ? rates.control() : rates.treated(),
                                0,
                                1))
                        .orElse(group));
            }
        });
        return new ImpliedOutcomes(cell, first.outcomeKind(), groups);
    }

    /** The rate, the mean, or the time at which the Kaplan-Meier curve reaches a half. */
    public static double typical(Cohort patients, OutcomeKind kind) {
        return kind.hasEvents()
                ? KaplanMeier.of(patients).timeOf(0.5)
                : patients.experimental().plus(patients.control()).mean();
    }

    private static Group group(Key key, List<Cohort> samples, OutcomeKind kind) {
        boolean fixed = samples.stream().distinct().count() == 1;
        Cohort pooled = fixed ? samples.get(0) : Cohort.join("", samples);
        SummaryStatistics batches = new SummaryStatistics();
        int each = samples.size() / BATCHES;
        for (int batch = 0; batch < BATCHES && !fixed && each > 0; batch++) {
            batches.addValue(typical(Cohort.join("", samples.subList(batch * each, (batch + 1) * each)), kind));
        }
        return new Group(
                key.name(),
                key.external(),
                (double) pooled.size() / (fixed ? 1 : samples.size()),
                typical(pooled, kind),
                fixed ? 0 : batches.getStandardDeviation() / Math.sqrt(BATCHES),
                (double) pooled.events() / pooled.size());
    }

    private static Optional<TrialModel.Rates> rates(Cell cell) {
        try {
            return Optional.of(cell.model().rates());
        } catch (InputException notTwoBinomials) {
            return Optional.empty();
        }
    }
}
