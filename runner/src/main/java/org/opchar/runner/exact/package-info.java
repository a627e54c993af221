/** Operating characteristics without simulation, as sums over every count of responders that a trial can give. */
@NullMarked
package org.opchar.runner.exact;

import org.jspecify.annotations.NullMarked;
