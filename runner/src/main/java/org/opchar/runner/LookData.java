package org.opchar.runner;

import java.util.Optional;
import org.opchar.core.data.Dataset;
import org.opchar.core.design.Protocol;
import org.opchar.scenarios.model.TrialModel;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellDesign;

/**
 * The data set that one look of one replicate sees, as if nothing had stopped or adapted.
 *
 * @param analysisSeed gives the methods the random numbers that they had there
 */
public record LookData(Dataset data, double truth, long analysisSeed) {
    /** Without a design, it is the whole trial. */
    public static LookData last(Cell cell, Optional<CellDesign> design, ReplicateStreams streams, long replicate) {
        if (design.isPresent()) {
            return at(design.get().protocol().looks().size(), cell, design.get(), streams, replicate)
                    .orElseThrow();
        }
        TrialModel.Replicate drawn = cell.draw(streams.data(replicate));
        return new LookData(drawn.data(), drawn.truth(), streams.analysisSeed(replicate));
    }

    /** Empty if this replicate never comes to the look. */
    public static Optional<LookData> at(
            int number, Cell cell, CellDesign design, ReplicateStreams streams, long replicate) {
        Cell.Drawn drawn = cell.draw(design, streams.data(replicate), streams.analysisSeed(replicate));
        Protocol protocol = design.protocol();
        return Optional.of(protocol.asPlanned(drawn.trial(), number))
                .filter(look -> Double.isFinite(look.time()))
                .map(look ->
                        new LookData(look.data(), drawn.truth(), drawn.trial().seedAt(protocol.streamOf(number))));
    }
}
