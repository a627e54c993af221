/** Writes the commented study files that {@code init} prints. */
@NullMarked
package org.opchar.reports.starter;

import org.jspecify.annotations.NullMarked;
