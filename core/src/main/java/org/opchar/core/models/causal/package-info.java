/** Estimators of the average effect in the trial's population, from outcome models, propensities and balancing weights. */
@NullMarked
package org.opchar.core.models.causal;

import org.jspecify.annotations.NullMarked;
