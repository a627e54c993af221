/**
 * Figures of a stored run, as SVG and PNG. A figure is a grid of panels that each stand alone, so that a page can
 * reflow them on a narrow screen. Internal.
 */
@NullMarked
package org.opchar.reports.figures;

import org.jspecify.annotations.NullMarked;
