/** The methods that estimate the average effect by standardisation, augmentation or balancing. */
@NullMarked
package org.opchar.core.builtin.causal;

import org.jspecify.annotations.NullMarked;
