/** Distances, optimal and greedy matching, and balance. */
@NullMarked
package org.opchar.core.models.matching;

import org.jspecify.annotations.NullMarked;
