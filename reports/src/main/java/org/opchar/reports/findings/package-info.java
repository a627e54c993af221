/** What stored results show beyond their Monte Carlo error, and the sentences that say so. */
@NullMarked
package org.opchar.reports.findings;

import org.jspecify.annotations.NullMarked;
