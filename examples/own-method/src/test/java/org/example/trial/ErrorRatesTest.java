package org.example.trial;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.opchar.api.Gate;
import org.opchar.api.Result;
import org.opchar.api.RunResults;
import org.opchar.api.Simulator;

class ErrorRatesTest {
    private static final Simulator STUDY = Simulator.of("study.yaml");

    @Test
    void theTypeOneErrorStaysWithinItsBound() {
        Gate.of(STUDY).assertPasses();
    }

    @Test
    void theGateWouldCatchFullPooling() {
        Gate pooled = Gate.of(STUDY.withParameter("w", 1));

        assertTrue(assertThrows(AssertionError.class, pooled::assertPasses)
                .getMessage()
                .contains("Verdict: fail"));
    }

    @Test
    void borrowingGainsPower() throws InterruptedException {
        RunResults results = STUDY.withScenarios("alike").run();
        Result ours = results.get("alike", "H1", "discounted", "rejection_rate");
        Result alone = results.get("alike", "H1", "zprop", "rejection_rate");

        assertTrue(ours.value() - alone.value() > 3 * (ours.mcse() + alone.mcse()), ours + " against " + alone);
    }
}
