/**
 * Designs: when a trial is looked at, and what is done then. Each look cuts an ordinary data set, and a method's
 * p-value is its only link to a bound, so every method works at every look. A design knows nothing of the truth.
 */
@NullMarked
package org.opchar.core.design;

import org.jspecify.annotations.NullMarked;
