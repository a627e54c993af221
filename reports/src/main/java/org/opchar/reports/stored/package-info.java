/** A run as its folder stores it. Every table, figure and report is made from this, never from a live simulation. Internal. */
@NullMarked
package org.opchar.reports.stored;

import org.jspecify.annotations.NullMarked;
