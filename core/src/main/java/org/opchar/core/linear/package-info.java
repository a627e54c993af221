/** Analyses of a continuous outcome, which estimate the mean difference in the trial's population. */
@NullMarked
package org.opchar.core.linear;

import org.jspecify.annotations.NullMarked;
