package org.opchar.reports.figures;

import java.awt.Graphics2D;
import java.util.function.Consumer;

/**
 * A rectangle of a figure, in CSS pixels.
 *
 * @param description what it shows, for those who cannot see it
 */
record Panel(int width, int height, String description, Consumer<Graphics2D> painter) {}
