/** Analyses that first choose controls without their outcomes, and then compare the treated with them. */
@NullMarked
package org.opchar.core.twostep;

import org.jspecify.annotations.NullMarked;
