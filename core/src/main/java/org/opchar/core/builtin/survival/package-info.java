/** The usual analyses of a time to an event. */
@NullMarked
package org.opchar.core.builtin.survival;

import org.jspecify.annotations.NullMarked;
