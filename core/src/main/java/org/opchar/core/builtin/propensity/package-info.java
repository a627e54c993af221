/** Methods that weight, stratify or adjust by the propensity score. */
@NullMarked
package org.opchar.core.builtin.propensity;

import org.jspecify.annotations.NullMarked;
