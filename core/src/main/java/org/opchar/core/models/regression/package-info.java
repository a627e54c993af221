/** Least squares, logistic and mixed models, with their sandwich variances. */
@NullMarked
package org.opchar.core.models.regression;

import org.jspecify.annotations.NullMarked;
