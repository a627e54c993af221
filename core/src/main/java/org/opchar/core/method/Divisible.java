package org.opchar.core.method;

import java.util.List;
import org.opchar.core.Internal;
import org.opchar.core.data.Dataset;
import org.opchar.core.random.RandomStream;

/** A fitter whose analysis of a real trial has long parts that are independent. The core has no threads, so its caller may run them side by side. */
@Internal
public interface Divisible extends Method.Fitter {
    /** Each part leaves its result with the data set, where the fit and its details find it. */
    List<Runnable> parts(Dataset data, RandomStream random);
}
