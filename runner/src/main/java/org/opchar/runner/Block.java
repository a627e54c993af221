package org.opchar.runner;

import java.util.List;
import org.opchar.core.method.Analysis;
import org.opchar.core.method.Fit;
import org.opchar.core.random.RandomStream;
import org.opchar.core.text.InputException;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;

/** Some replicates of one cell, simulated on one thread. */
final class Block {
    private final Cell cell;
    private final List<Analysis> analyses;
    private final ReplicateStreams streams;
    private final CellTally tally;
    private final Fit[] fits;

    Block(Plan plan, Cell cell) {
        this.cell = cell;
        analyses = plan.analyses();
        streams = new ReplicateStreams(plan.seed(), cell.scenario());
        tally = new CellTally(analyses, plan.benchmark(), cell.model().shape().kind());
        fits = new Fit[analyses.size()];
    }

    /** Simulates and tallies one replicate, and gives its true effect. */
    double add(long replicate) {
        TrialModel.Replicate drawn;
        try {
            drawn = cell.draw(streams.data(replicate));
        } catch (InputException e) {
            throw new InputException(e.getMessage() + " in replicate " + replicate, e);
        }
        RandomStream random = RandomStream.of(streams.analysisSeed(replicate));
        for (int m = 0; m < fits.length; m++) {
            try {
                fits[m] = analyses.get(m).run(drawn.data(), random);
            } catch (RuntimeException e) {
                throw new IllegalStateException(
                        analyses.get(m).label() + " broke on " + cell.describe() + ", replicate " + replicate, e);
            }
        }
        tally.add(fits, drawn.truth());
        return drawn.truth();
    }

    List<Fit> latestFits() {
        return List.of(fits);
    }

    CellTally tally() {
        return tally;
    }
}
