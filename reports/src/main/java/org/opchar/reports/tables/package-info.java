/** The tables that hold a run's results and patients. */
@NullMarked
package org.opchar.reports.tables;

import org.jspecify.annotations.NullMarked;
