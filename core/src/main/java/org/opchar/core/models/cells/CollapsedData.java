package org.opchar.core.models.cells;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.opchar.core.data.Dataset;

/** A data set with a binary outcome as {@link Cells}, made once for all the methods that ask. */
public final class CollapsedData {
    private static final Dataset.Derivation<PooledRows> POOLED =
            data -> BlindCells.of(data).withOutcomes(data);

    private CollapsedData() {}

    /** The cells of some studies, without their responders. */
    private record Studies(BitSet kept) implements Dataset.Blind<Cells> {
        @Override
        public Cells from(Dataset data) {
            Cells all = BlindCells.of(data).cells();
            double[] patients = new double[all.size()];
            for (int study = kept.nextSetBit(0); study >= 0; study = kept.nextSetBit(study + 1)) {
                int from = all.studyStarts[study];
                System.arraycopy(all.patients, from, patients, from, all.studyStarts[study + 1] - from);
            }
            return all.recounted(patients);
        }
    }

    public static PooledRows pooled(Dataset data) {
        return data.derive(POOLED);
    }

    /** The cells of the studies that pass the test, which the trial must. */
    public static Cells ofStudies(Dataset data, IntPredicate keep) {
        Cells all = pooled(data).cells;
        BitSet kept = new BitSet(all.studies());
        double[] responders = new double[all.size()];
        int count = 0;
        for (int study = 0; study < all.studies(); study++) {
            if (keep.test(study)) {
                int size = all.studyStarts[study + 1] - all.studyStarts[study];
                System.arraycopy(all.responders, all.studyStarts[study], responders, count, size);
                count += size;
                kept.set(study);
            }
        }
        return count == all.size()
                ? all
                : data.derive(new Studies(kept)).withResponders(Arrays.copyOf(responders, count));
    }
}
