package org.opchar.core.builtin.permutation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Direction;
import org.opchar.core.random.RandomStream;

/** A data set's working model, with the posteriors of the first random assignments, which its three statistics share. */
final class Reference {
    /** No more numbers than this are kept for sharing. */
    private static final long MOST_KEPT = 1_000_000;

    final WorkingData data;
    final Randomization randomization;
    final WorkingModel model;
    final Posterior observed;

    private final RandomStream random;
    private final SharedShuffles shuffles;
    private final List<Scored> kept = new ArrayList<>();
    private Assignment[] batch = new Assignment[0];

    /** All that decides a reference. */
    record Key(PermutationSettings settings, Direction direction, RandomStream random)
            implements Dataset.Derivation<Reference> {
        @Override
        public Reference from(Dataset data) {
            return new Reference(data, this);
        }
    }

    private Reference(Dataset given, Key key) {
        PermutationSettings settings = key.settings();
        data = new WorkingData(given, settings, key.direction());
        random = key.random();
        shuffles = given.derive(new SharedShuffles.Key(settings.strata(), random));
        randomization = shuffles.randomization;
        model = switch (settings.modelFor(given.outcomeKind())) {
            case NORMAL ->
                SubgroupNormalModel.orPlain(data, settings.priorVariance().orElse(10.0), settings.outcomeSd());
            case LOGISTIC ->
                new LaplaceModel(
                        data,
                        settings.priorVariance().orElse(100.0),
                        (double) given.trial().experimental().patients()
                                / given.trial().size());
            case BETABINOMIAL -> new BetaBinomialModel(data, settings.priorA(), settings.priorB());
        };
        observed = model.score(randomization.observed);
    }

    boolean isQuickToEnumerate() {
        return randomization.count() <= PermutationBudget.MOST_FOR_AUTO
                || (model instanceof BetaBinomialModel && data.subgroups() == 1 && randomization.strata.length == 1);
    }

    /** The posteriors of up to this many random assignments: the same ones, whoever asks and whatever was asked before. */
    Supplier<Scored> draws(int most) {
        if (most * (model.footprint() + randomization.observed.words.length + 24) > MOST_KEPT) {
            Supplier<Assignment> fresh = new Shuffles(randomization, random.generator());
            return () -> model.sketch(fresh.get());
        }
        int[] next = {0};
        return () -> {
            if (next[0] == kept.size()) {
                if (next[0] % SharedShuffles.BATCH == 0) {
                    batch = shuffles.batch(next[0] / SharedShuffles.BATCH);
                }
                kept.add(model.sketch(batch[next[0] % SharedShuffles.BATCH]));
            }
            return kept.get(next[0]++);
        };
    }
}
