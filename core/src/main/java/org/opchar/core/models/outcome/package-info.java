/** From chosen or weighted patients to an effect, its interval and its test. */
@NullMarked
package org.opchar.core.models.outcome;

import org.jspecify.annotations.NullMarked;
