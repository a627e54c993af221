/**
 * Contrasts of three means that weight the two groups of controls differently: their joint distribution and their
 * power.
 */
@NullMarked
package org.opchar.core.models.contrasts;

import org.jspecify.annotations.NullMarked;
