/** Methods that use the trial alone. */
@NullMarked
package org.opchar.core.builtin.trial;

import org.jspecify.annotations.NullMarked;
