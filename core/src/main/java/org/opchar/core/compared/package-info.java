/**
 * The eight analyses compared by Kotecha, Schwartz, Ventz and Trippa (2024), arXiv:2408.13409. For a binary outcome, all
 * estimate the marginal risk difference in the trial's population. docs/methods.md gives the formulas. The classes are
 * public only for {@link java.util.ServiceLoader}.
 */
@NullMarked
package org.opchar.core.compared;

import org.jspecify.annotations.NullMarked;
