package org.opchar.benchmarks;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.models.matching.Matching;
import org.opchar.core.random.RandomStream;

/** How optimal matching grows with the number of external controls. */
final class MatchingGrowth {
    private static final int TREATED = 200;
    private static final List<String> COVARIATES = List.of("a", "b", "c", "d", "e");

    private MatchingGrowth() {}

    static void print() {
        System.out.println("Matching 200 patients on five covariates; the best of five runs");
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (int controls : new int[] {5_000, 10_000, 20_000, 40_000, 80_000}) {
            long nanos = Long.MAX_VALUE;
            long bytes = Long.MAX_VALUE;
            for (int round = 0; round < 5; round++) {
                Dataset data = Dataset.of(
                        OutcomeKind.CONTINUOUS,
                        COVARIATES.stream().map(Covariate::numeric).toList(),
                        List.of(cohort(TREATED, true), cohort(controls, false)));
                long allocated = thread.getCurrentThreadAllocatedBytes();
                long start = System.nanoTime();
                Matching matching = new Matching.Rule(
                                COVARIATES, Matching.USUAL_CALIPER, Matching.USUAL_PENALTY, RandomStream.of(1))
                        .from(data);
                nanos = Math.min(nanos, System.nanoTime() - start);
                bytes = Math.min(bytes, thread.getCurrentThreadAllocatedBytes() - allocated);
                matching.problem().ifPresent(problem -> {
                    throw new IllegalStateException(problem);
                });
            }
            System.out.printf(
                    Locale.ROOT,
                    "  %,6d controls: %4.0f ms, %4.0f MB allocated, of which the distances are %.0f MB%n",
                    controls,
                    nanos / 1e6,
                    bytes / 1e6,
                    8.0 * TREATED * controls / 1e6);
        }
    }

    /** The treated lie half an SD from the controls in every covariate. */
    private static Cohort cohort(int size, boolean treated) {
        SplittableRandom random = new SplittableRandom(size);
        boolean[] arms = new boolean[size];
        Arrays.fill(arms, treated);
        double[][] covariates = new double[COVARIATES.size()][];
        Arrays.setAll(
                covariates,
                j -> DoubleStream.generate(() -> random.nextGaussian(treated ? 0.5 : 0, 1))
                        .limit(size)
                        .toArray());
        return Cohort.of(treated ? "trial" : "external", arms, new double[size], covariates);
    }
}
