package org.opchar.core.method;

import org.opchar.core.Internal;
import org.opchar.core.data.Dataset;
import org.opchar.core.random.RandomStream;

/** A fitter, with what it has to say of a real trial. */
@Internal
public record DescribedFitter(Method.Fitter fitter, Describer describer) implements Method.Fitter {
    /** Gives the details of a fit that succeeded. */
    @FunctionalInterface
    @Internal
    public interface Describer {
        Details of(Dataset data, RandomStream random, Fit.Success fit);
    }

    @Override
    public Fit fit(Dataset data, RandomStream random) {
        return fitter.fit(data, random);
    }

    @Override
    public Details details(Dataset data, RandomStream random) {
        return fit(data, random) instanceof Fit.Success fit ? describer.of(data, random, fit) : Details.NONE;
    }
}
