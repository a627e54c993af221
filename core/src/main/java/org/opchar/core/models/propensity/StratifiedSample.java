package org.opchar.core.models.propensity;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Dataset;
import org.opchar.core.models.cells.BlindCells;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;

/** The trial, with the patients whom {@link PropensityStrata} take from each external study. */
public final class StratifiedSample {
    private final BlindCells cells;
    private final boolean[] taken;
    private final int tied;

    /** Without a stream, those taken are evenly spaced. It gives nothing if a propensity model does not converge. */
    public record Rule(int strata, @Nullable RandomStream stream) implements Dataset.Blind<Optional<StratifiedSample>> {
        @Override
        public Optional<StratifiedSample> from(Dataset data) {
            Variates random = stream == null ? null : new Variates(stream);
            BlindCells all = BlindCells.of(data);
            boolean[] taken = new boolean[data.patients()];
            int patient = data.trial().size();
            Arrays.fill(taken, 0, patient, true);
            int tied = 0;
            for (int s = 1; s < data.studies().size(); s++) {
                Membership membership = new Membership(all.cells(), s, s + 1);
                if (!membership.converged()) {
                    return Optional.empty();
                }
                PropensityStrata chooser = new PropensityStrata(all.cells(), s, membership, strata);
                for (int end = patient + data.studies().get(s).size(); patient < end; patient++) {
                    taken[patient] = chooser.takesNextPatientOf(all.cellOf(patient), random);
                }
                tied += chooser.tied();
            }
            return Optional.of(new StratifiedSample(all.keeping(taken), taken, tied));
        }
    }

    private StratifiedSample(BlindCells cells, boolean[] taken, int tied) {
        this.cells = cells;
        this.taken = taken;
        this.tied = tied;
    }

    public BlindCells cells() {
        return cells;
    }

    /** 1 for each patient in it, and else 0. */
    public double[] weights() {
        return IntStream.range(0, taken.length)
                .mapToDouble(patient -> taken[patient] ? 1 : 0)
                .toArray();
    }

    /** How many of those taken had a rival in their stratum. */
    public int tied() {
        return tied;
    }
}
