/** The Cox model and the Kaplan-Meier curve. */
@NullMarked
package org.opchar.core.models.survival;

import org.jspecify.annotations.NullMarked;
