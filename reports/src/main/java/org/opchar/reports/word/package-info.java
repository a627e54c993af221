/** A report as a Word file. */
@NullMarked
package org.opchar.reports.word;

import org.jspecify.annotations.NullMarked;
