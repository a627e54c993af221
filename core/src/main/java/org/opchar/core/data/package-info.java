/** Immutable patient data: one trial and any number of external control studies. */
@NullMarked
package org.opchar.core.data;

import org.jspecify.annotations.NullMarked;
