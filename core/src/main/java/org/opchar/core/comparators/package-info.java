/** The large-sample tests that the paper on the permutation test compares it with. */
@NullMarked
package org.opchar.core.comparators;

import org.jspecify.annotations.NullMarked;
