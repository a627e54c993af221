/**
 * Finds each row's cheapest choice that meets a study's limits. No choice is ruled out by another's result, and an answer
 * is tested on random numbers that had no part in finding it.
 */
@NullMarked
package org.opchar.runner.optimize;

import org.jspecify.annotations.NullMarked;
