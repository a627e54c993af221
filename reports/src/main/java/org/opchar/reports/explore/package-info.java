/** The part of a report in which readers choose what to see: its data, and the script that draws them. */
@NullMarked
package org.opchar.reports.explore;

import org.jspecify.annotations.NullMarked;
