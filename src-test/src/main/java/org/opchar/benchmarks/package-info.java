/** What the {@code benchmark} script runs. */
@NullMarked
package org.opchar.benchmarks;

import org.jspecify.annotations.NullMarked;
