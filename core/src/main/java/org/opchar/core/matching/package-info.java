/** Optimal matching of a trial's treated patients to external controls. Outcomes and the trial's controls play no part. */
@NullMarked
package org.opchar.core.matching;

import org.jspecify.annotations.NullMarked;
