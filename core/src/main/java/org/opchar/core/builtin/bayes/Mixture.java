package org.opchar.core.builtin.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.numerics.PortableMath;
import org.opchar.core.numerics.Vectors;

/**
 * A prior or posterior for a rate or a mean. Data update each part, and multiply its weight by its marginal likelihood.
 *
 * @param problem why there is no such distribution, as the reason of a failed fit; empty if there is
 */
record Mixture(List<Term> terms, Optional<String> problem) {
    private static final double NEGLIGIBLE = 1e-15;

    /** A tabulated prior is cut off not far below this log density. */
    private static final double BEYOND_TABLES = -70;

    /** A part with its weight. The {@code mark} is a hyperparameter's value there, such as a0, whose mean is wanted. */
    record Term(MixtureComponent part, double weight, double mark) {}

    static Mixture of(MixtureComponent part) {
        return of(List.of(new Term(part, 1, 0)));
    }

    /** The weights need not add up to 1. */
    static Mixture of(List<Term> terms) {
        double total = terms.stream().mapToDouble(Term::weight).reduce(0, Double::sum);
        return new Mixture(
                terms.stream()
                        .filter(term -> term.weight > 0)
                        .map(term -> new Term(term.part, term.weight / total, term.mark))
                        .toList(),
                Optional.empty());
    }

    static Mixture failing(String reason) {
        return new Mixture(List.of(), Optional.of(reason));
    }

    /** (1 - w) of this, and w of a vague part, which alone is marked. */
    Mixture robust(double vagueWeight, MixtureComponent vague) {
        if (problem.isPresent() && vagueWeight < 1) {
            return this;
        }
        return of(Stream.concat(
                        terms.stream().map(term -> new Term(term.part, (1 - vagueWeight) * term.weight, 0)),
                        Stream.of(new Term(vague, vagueWeight, 1)))
                .toList());
    }

    Mixture update(Arm arm) {
        if (problem.isPresent() || arm.size() == 0) {
            return this;
        }
        List<MixtureComponent.Updated> updated =
                terms.stream().map(term -> term.part.update(arm)).toList();
        double[] logs = new double[terms.size()];
        Arrays.setAll(
                logs,
                k -> PortableMath.log(terms.get(k).weight) + updated.get(k).logMarginal());
        if (isTabulated() && !(Vectors.logOfSum(logs) - highestLogLikelihood(arm) > BEYOND_TABLES)) {
            return failing("the trial's controls are all but impossible under the prior");
        }
        double[] weights = logs.length == 1 ? new double[] {1} : Vectors.sharesFromLogs(logs);
        List<Term> kept = IntStream.range(0, weights.length)
                .filter(k -> weights[k] > NEGLIGIBLE)
                .mapToObj(k -> new Term(updated.get(k).part(), weights[k], terms.get(k).mark))
                .toList();
        return kept.isEmpty() ? failing("improper prior") : new Mixture(kept, Optional.empty());
    }

    private static double highestLogLikelihood(Arm arm) {
        return DoubleStream.of(arm.sum(), arm.nonResponders())
                .filter(count -> count > 0)
                .map(count -> count * PortableMath.log(count / arm.size()))
                .reduce(0, Double::sum);
    }

    boolean isTabulated() {
        return terms.stream().anyMatch(term -> term.part instanceof TabulatedComponent);
    }

    boolean isProper() {
        return problem.isEmpty() && terms.stream().allMatch(term -> term.part.isProper());
    }

    double meanMark() {
        return terms.stream().mapToDouble(term -> term.weight * term.mark).reduce(0, Double::sum);
    }

    /** It must be proper. */
    ArmDistribution law() {
        return terms.get(0).part instanceof RateComponent ? new RateDistribution(terms) : new MeanDistribution(terms);
    }
}
