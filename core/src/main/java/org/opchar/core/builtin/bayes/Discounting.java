package org.opchar.core.builtin.bayes;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.opchar.core.text.InputException;

/**
 * The initial prior times the external likelihood to the power a0: Ibrahim and Chen (2000), doi:10.1214/ss/1009212673. That is Beta(a +
 * a0 y, b + a0 (n - y)) for a rate, and N(y, v / a0) for a mean under a flat prior.
 */
abstract class Discounting implements Borrowing {
    private final Optional<MixtureComponent> initial;

    Discounting(Optional<PriorSpec> initial) {
        this.initial = initial.map(prior -> prior.mixture().terms().get(0).part());
    }

    static Discounting fixed(Optional<PriorSpec> initial, double power) {
        return new Discounting(initial) {
            @Override
            public Mixture prior(Totals.External external) {
                return withWeight(external).apply(power);
            }
        };
    }

    static void requireSingle(Optional<PriorSpec> prior, String name) {
        if (prior.filter(stated -> stated.mixture().terms().size() > 1).isPresent()) {
            throw new InputException(name + " must be a single distribution, and not a mixture");
        }
    }

    /** The studies have been discounted already. */
    final MixtureComponent after(Totals.External external, List<Arm> studies) {
        MixtureComponent before = initial.orElse(Borrowing.ignorance(external));
        return studies.isEmpty() || Arm.pool(studies).size() == 0
                ? before
                : before.update(Arm.pool(studies)).part();
    }

    @Override
    public String weightName() {
        return "Fixed power a0";
    }

    @Override
    public DoubleFunction<Mixture> withWeight(Totals.External external) {
        return power -> Mixture.of(after(
                external,
                external.studies().stream()
                        .map(study -> study.discounted(power))
                        .toList()));
    }
}
