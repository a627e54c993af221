/**
 * Reads a table from delimited text, a workbook or a SAS file, and says how. It knows nothing of patients. Where two
 * readings would give different numbers, it refuses. Internal.
 */
@NullMarked
package org.opchar.scenarios.table;

import org.jspecify.annotations.NullMarked;
