package org.opchar.runner.optimize;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardTest {
    /** By an exact recursion over the counts, with a look after every replicate, which is the most that looking can gain. */
    @ParameterizedTest
    @CsvSource({"0.05, 400, 0.025", "0.2, 200, 0.025", "0.025, 1000, 0.005"})
    void aRateAtItsLimitIsProvenNoMoreOftenThanTheRisk(double allowed, int usual, double risk) {
        Standard proof = new Standard.Proof(risk, 0.001, 6);

        assertThat(chanceOfProof(proof, allowed, allowed, usual)).isBetween(risk / 2, risk);
        assertThat(chanceOfProof(proof, allowed - 2 * Math.sqrt(allowed * (1 - allowed) / usual), allowed, usual))
                .isGreaterThan(0.95);
    }

    private static double chanceOfProof(Standard proof, double truth, double allowed, int usual) {
        double[] open = {1};
        double proven = 0;
        for (int n = 1; n <= 6 * usual; n++) {
            double[] next = new double[n + 1];
            for (int errors = 0; errors <= n; errors++) {
                double chance =
                        (errors < n ? open[errors] * (1 - truth) : 0) + (errors > 0 ? open[errors - 1] * truth : 0);
                Standard.Verdict verdict =
                        chance < 1e-14 ? Standard.Verdict.FAILS : proof.judge(errors, n, allowed, usual);
                proven += verdict == Standard.Verdict.KEEPS ? chance : 0;
                next[errors] = verdict == Standard.Verdict.OPEN ? chance : 0;
            }
            open = next;
        }
        return proven;
    }
}
