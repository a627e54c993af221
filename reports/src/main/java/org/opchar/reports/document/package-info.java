/** What people read of a stored run: the printed tables, the tables for papers, and the HTML report. Internal. */
@NullMarked
package org.opchar.reports.document;

import org.jspecify.annotations.NullMarked;
