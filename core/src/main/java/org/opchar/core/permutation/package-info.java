/**
 * The permutation test of Ren et al. (arXiv:2506.04128). A Bayesian working model scores the trial and the external data
 * together, but only the trial's arms are shuffled. So if treatment affects nobody, the test rejects with a chance of at
 * most alpha, however wrong the model or the external data.
 */
@NullMarked
package org.opchar.core.permutation;

import org.jspecify.annotations.NullMarked;
