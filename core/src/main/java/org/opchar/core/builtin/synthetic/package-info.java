/** The common-atoms model, and the synthetic controls that it gives a single-arm trial. */
@NullMarked
package org.opchar.core.builtin.synthetic;

import org.jspecify.annotations.NullMarked;
