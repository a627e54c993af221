package org.opchar.scenarios.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.opchar.core.data.RowIndex;
import org.opchar.core.design.Enrolment;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.source.Limits;

/**
 * The size of a trial and how its patients are assigned, at a ratio experimental:control within each stratum.
 *
 * @param block the patients in a permuted block; empty to have it chosen
 */
public record Allocation(
        Formula size, Ratio ratio, Randomization randomization, Optional<Formula> block, List<String> strata) {
    /** Whether arms follow one pattern, are tossed for, or come in permuted blocks. */
    public enum Randomization {
        FIXED,
        COIN,
        BLOCKS
    }

    /** An allocation with numbers. {@code share} is the experimental arm's, and {@code block} is 0 without blocks. */
    public record Arms(int size, double share, Randomization randomization, int block) {

        /** Gives the later patients the enrolment's share. Fixed arms start their pattern anew, and a coin keeps its tosses. */
        boolean[] amend(boolean[] treated, Enrolment enrolment, RandomStream stream) {
            if (enrolment.share().isPresent()) {
                double other = enrolment.share().getAsDouble();
                boolean[] later = block == 0
                        ? new Arms(size, other, randomization, 0).assign(stream)
                        : PermutedBlocks.assign(
                                new int[size],
                                other,
                                PermutedBlocks.holds(block, other) ? block : PermutedBlocks.usual(other),
                                stream.split("later blocks"));
                int from = enrolment.from();
                System.arraycopy(later, randomization == Randomization.COIN ? from : 0, treated, from, size - from);
            }
            return treated;
        }

        boolean single() {
            return share == 1;
        }

        /** Fixed arms are interleaved, so that a larger trial starts with the patients and arms of a smaller one. */
        boolean[] assign(RandomStream stream) {
            if (block > 0) {
                return PermutedBlocks.assign(new int[size], share, block, stream);
            }
            boolean[] treated = new boolean[size];
            if (randomization == Randomization.COIN) {
                UniformRandomProvider random = stream.split("arm").generator();
                for (int i = 0; i < size; i++) {
                    treated[i] = random.nextDouble() < share;
                }
            } else {
                for (int i = 0; i < size; i++) {
                    treated[i] = treatedAmong(i + 1) > treatedAmong(i);
                }
            }
            return treated;
        }

        /**
         * The same within each stratum. Each starts its pattern at a random point, so that a stratum whose size does not
         * divide evenly is rounded up or down by chance.
         */
        boolean[] assign(RandomStream stream, double[][] stratifiers) {
            if (stratifiers.length == 0) {
                return assign(stream);
            }
            int[] stratum = RowIndex.number(stratifiers, size);
            if (block > 0) {
                return PermutedBlocks.assign(stratum, share, block, stream);
            }
            double[] due = stream.split("arm")
                    .generator()
                    .doubles(RowIndex.firsts(stratum, size).length)
                    .toArray();
            boolean[] treated = new boolean[size];
            for (int i = 0; i < size; i++) {
                due[stratum[i]] += share;
                treated[i] = due[stratum[i]] >= 1;
                due[stratum[i]] -= treated[i] ? 1 : 0;
            }
            return treated;
        }

        private int treatedAmong(int patients) {
            return Enrolment.treatedAmong(patients, share);
        }
    }

    /** Experimental to control. */
    public record Ratio(Formula experimental, Formula control) {
        /** The experimental arm's. */
        public double share(Map<String, Double> parameters) {
            double a = experimental.value(parameters);
            double b = control.value(parameters);
            if (!(a > 0 && b >= 0)) {
                throw experimental.error(
                        "the experimental share must be above 0 and the control share 0 or more, but they are "
                                + text(parameters));
            }
            return a / (a + b);
        }

        private String text(Map<String, Double> parameters) {
            return Numbers.format(experimental.value(parameters)) + ":" + Numbers.format(control.value(parameters));
        }
    }

    /** The same, with a design's size or ratio in place of the trial's. */
    public Allocation replacing(Optional<Formula> otherSize, Optional<Ratio> otherRatio) {
        return new Allocation(otherSize.orElse(size), otherRatio.orElse(ratio), randomization, block, strata);
    }

    public Arms bind(Map<String, Double> parameters) {
        double share = ratio.share(parameters);
        Arms arms = new Arms(
                size.count(parameters, 1, Limits.PATIENTS_PER_STUDY), share, randomization, block(parameters, share));
        int treated = arms.treatedAmong(arms.size);
        if (treated == 0 || (treated == arms.size && ratio.control().value(parameters) > 0)) {
            throw size.error("with " + Names.count(arms.size, "patient") + " at " + ratio.text(parameters)
                    + ", one arm is empty");
        }
        return arms;
    }

    private int block(Map<String, Double> parameters, double share) {
        if (randomization != Randomization.BLOCKS) {
            return 0;
        }
        if (block.isEmpty()) {
            return InputException.at(ratio.experimental().place(), () -> PermutedBlocks.usual(share));
        }
        int patients = block.get().count(parameters, 1, Limits.PATIENTS_PER_STUDY);
        if (!PermutedBlocks.holds(patients, share)) {
            throw block.get()
                    .error("a block of " + Names.count(patients, "patient") + " cannot be divided "
                            + ratio.text(parameters));
        }
        return patients;
    }
}
