/** The tables of {@code size} and {@code calibrate}. */
@NullMarked
package org.opchar.reports.planning;

import org.jspecify.annotations.NullMarked;
