/** Permutation tests, which keep their level whatever the external data are. */
@NullMarked
package org.opchar.core.builtin.permutation;

import org.jspecify.annotations.NullMarked;
