/** Holds simulations against a paper's printed numbers. A paper is two data files and no code. Internal. */
@NullMarked
package org.opchar.reports.papers;

import org.jspecify.annotations.NullMarked;
