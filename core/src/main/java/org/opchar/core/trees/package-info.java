/** Ensembles of trees that tell two groups of patients apart. */
@NullMarked
package org.opchar.core.trees;

import org.jspecify.annotations.NullMarked;
