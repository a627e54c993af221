/** Reads patient files, and says who is left out and why. Internal. */
@NullMarked
package org.opchar.scenarios.patients;

import org.jspecify.annotations.NullMarked;
