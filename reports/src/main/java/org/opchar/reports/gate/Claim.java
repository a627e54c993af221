package org.opchar.reports.gate;

import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Check;

/**
 * That a measure in one cell is not beyond one limit.
 *
 * @param identity the cell's; claims that differ in nothing else are one test
 */
record Claim(
        Subject subject,
        String identity,
        MonteCarloEstimate measured,
        Check.Bound bound,
        Evidence evidence,
        boolean prove) {}
