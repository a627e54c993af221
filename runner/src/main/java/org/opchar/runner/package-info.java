/**
 * Runs a plan. Each replicate has its own random streams and tallies add exactly, so no result depends on the number of
 * threads or on how the work was cut. Internal.
 */
@NullMarked
package org.opchar.runner;

import org.jspecify.annotations.NullMarked;
