package org.opchar.core.builtin.synthetic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opchar.core.data.Covariate;
import org.opchar.core.fixtures.Fixtures;
import org.opchar.core.random.RandomStream;
import org.opchar.core.random.Variates;

class RegroupingTest {
    private static final int ATOMS = 4;

    /** The starts: one cluster, each atom halved, and at the limit of k a halved atom beside two that are joined. No atom is at the prior's centre, where a spare cluster costs too little for a merge to be decisive. */
    @ParameterizedTest
    @CsvSource({"one, 8", "halved, 8", "muddled, 4"})
    void aWrongStartBecomesTheTrueClusters(String start, int k) {
        SplittableRandom random = new SplittableRandom(1);
        List<List<double[]>> studies = List.of(new ArrayList<>(), new ArrayList<>());
        int[] labels = new int[1200];
        for (int i = 0; i < labels.length; i++) {
            int atom = i % ATOMS;
            int half = i / ATOMS % 2;
            studies.get(i < 200 ? 0 : 1).add(new double[] {
                i < 200 ? 1 : 0,
                random.nextGaussian(),
                random.nextGaussian(atom < 2 ? -2 : 2, 0.2),
                random.nextGaussian(atom % 2 == 0 ? -2 : 2, 0.2)
            });
            labels[i] = switch (start) {
                case "one" -> 0;
                case "halved" -> 2 * atom + half;
                default -> atom == 0 ? half : Math.max(2, atom);
            };
        }
        Optional<Double> free = Optional.empty();
        Sampling sampling = new Sampling(k, 1, 0, 1, List.of(), false, true, free, free, free, free);
        AtomData data = new AtomData(
                Fixtures.dataset(studies, List.of(Covariate.numeric("a"), Covariate.numeric("b"))), sampling);
        Chain chain = new Chain(data, sampling, labels, new Variates(RandomStream.of(1)));
        new Regrouping(chain, data, 0).run();
        int[] found = chain.clusters.labels;
        assertThat(chain.clusters.open).isEqualTo(ATOMS);
        assertThat(IntStream.range(0, found.length)).allMatch(i -> found[i] == found[i % ATOMS]);
    }
}
