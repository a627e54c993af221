/**
 * Logistic models fitted to grouped rows: a row stands for all the patients who share its columns. Designs are arrays
 * of columns. Fits keep the arrays they are given and are not thread-safe. Internal.
 */
@NullMarked
package org.opchar.core.regression;

import org.jspecify.annotations.NullMarked;
