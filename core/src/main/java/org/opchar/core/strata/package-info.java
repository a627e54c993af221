/** Borrowing within strata of the propensity score. */
@NullMarked
package org.opchar.core.strata;

import org.jspecify.annotations.NullMarked;
