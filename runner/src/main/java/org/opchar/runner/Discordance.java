package org.opchar.runner;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Counts the data sets on which just one of two methods rejects. */
public final class Discordance {
    private long replicates;
    private long onlyOwn;
    private long onlyOther;

    public void add(boolean own, boolean other) {
        replicates++;
        onlyOwn += own && !other ? 1 : 0;
        onlyOther += other && !own ? 1 : 0;
    }

    public void merge(Discordance more) {
        replicates += more.replicates;
        onlyOwn += more.onlyOwn;
        onlyOther += more.onlyOther;
    }

    public void write(DataOutput out) throws IOException {
        out.writeLong(replicates);
        out.writeLong(onlyOwn);
        out.writeLong(onlyOther);
    }

    public void read(DataInput in) throws IOException {
        replicates += in.readLong();
        onlyOwn += in.readLong();
        onlyOther += in.readLong();
    }

    /** The difference in rejection rates, (b - c) / R, with MCSE sqrt(b + c - (b - c)^2 / R) / R. */
    public MonteCarloEstimate difference() {
        double net = (double) (onlyOwn - onlyOther);
        double spread = Math.sqrt(Math.max(0, onlyOwn + onlyOther - net * net / replicates));
        return new MonteCarloEstimate(net / replicates, replicates < 2 ? Double.NaN : spread / replicates, replicates);
    }
}
