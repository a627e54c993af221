/**
 * The eight analyses of a binary outcome compared by Kotecha, Schwartz, Ventz and Trippa (2024), arXiv:2408.13409. All
 * estimate the marginal risk difference in the trial's population. docs/methods.md gives the formulas. The classes are
 * public only for {@link java.util.ServiceLoader}.
 */
@NullMarked
package org.opchar.core.compared;

import org.jspecify.annotations.NullMarked;
