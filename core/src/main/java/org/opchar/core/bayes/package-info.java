/**
 * Bayesian borrowing from study totals, without sampling. Each method turns the external studies into a {@code Mixture} for the
 * controls' rate or mean, which one update then serves. Posterior chances are accurate to about 1e-6.
 */
@NullMarked
package org.opchar.core.bayes;

import org.jspecify.annotations.NullMarked;
