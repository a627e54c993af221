/** Methods that turn the external patients into a prior for the controls. They integrate, and need no MCMC. */
@NullMarked
package org.opchar.core.builtin.bayes;

import org.jspecify.annotations.NullMarked;
