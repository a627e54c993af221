/** A binary data set collapsed to the patients who are alike, on which the logistic models run faster. */
@NullMarked
package org.opchar.core.models.cells;

import org.jspecify.annotations.NullMarked;
