/**
 * Searches for the size that reaches a power, and for the thresholds that hold alpha. Each searches on random numbers
 * of its own, and reports what the study's seed then gives, so the search cannot flatter the figures reported.
 */
@NullMarked
package org.opchar.runner.search;

import org.jspecify.annotations.NullMarked;
