package org.opchar.core.analysis;

import org.opchar.core.data.Dataset;

/** A prepared method that has a posterior for the controls' rate or mean. */
public interface ControlPosterior {
    /** The patients that the posterior is worth by its mean and variance, those seen included; NaN if it has none. */
    double effectiveSize(Dataset data);
}
