/** The common-atoms mixture of Chandra, Sarkar, de Groot, Yuan and Mueller, and the synthetic controls made from it. */
@NullMarked
package org.opchar.core.atoms;

import org.jspecify.annotations.NullMarked;
