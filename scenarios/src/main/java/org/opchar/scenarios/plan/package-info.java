/** Turns a study and a user's selection into the cells to simulate, and finds errors before any are. Internal. */
@NullMarked
package org.opchar.scenarios.plan;

import org.jspecify.annotations.NullMarked;
