/** Signs that a result would mislead, in words that give the cause and what to do. */
@NullMarked
package org.opchar.core.cautions;

import org.jspecify.annotations.NullMarked;
