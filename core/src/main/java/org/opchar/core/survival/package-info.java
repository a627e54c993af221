/** The standard analyses of right-censored times. A patient censored at a time is still at risk at it. */
@NullMarked
package org.opchar.core.survival;

import org.jspecify.annotations.NullMarked;
