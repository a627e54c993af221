/** Models of being in the trial, and the weights and strata that follow from them. */
@NullMarked
package org.opchar.core.models.propensity;

import org.jspecify.annotations.NullMarked;
