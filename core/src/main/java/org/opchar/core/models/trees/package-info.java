/** Random forests and BART, as classifiers. */
@NullMarked
package org.opchar.core.models.trees;

import org.jspecify.annotations.NullMarked;
