package org.opchar.runner.exact;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.opchar.core.numerics.Bisection;

/** The numbers of responders that some patients may have, from {@code fewest} on, and their chances. */
record Responders(int fewest, List<Double> chances) {
    /** A count with a smaller chance is left out. That changes no result by more than about 1e-12. */
    private static final double NEGLIGIBLE = 1e-14;

    static Responders of(int patients, double rate) {
        BinomialDistribution binomial = new BinomialDistribution(null, patients, rate);
        IntToDoubleFunction chance = count -> rate == 0 || rate == 1 || patients == 0
                ? (count == rate * patients ? 1 : 0)
                : binomial.probability(count);
        int mode = (int) Math.round(rate * patients);
        int fewest = (int) Bisection.first(-1, mode, count -> chance.applyAsDouble((int) count) > NEGLIGIBLE);
        int end = (int) Bisection.first(mode, patients + 1L, count -> chance.applyAsDouble((int) count) <= NEGLIGIBLE);
        return new Responders(
                fewest, IntStream.range(fewest, end).mapToDouble(chance).boxed().toList());
    }

    int size() {
        return chances.size();
    }
}
