package org.opchar.reports.figures;

import java.io.InputStream;
import java.util.List;
import java.util.function.Supplier;

/**
 * A drawn figure: whole for a file, and in parts for a page.
 *
 * @param width of a full row of panels
 * @param legend SVG elements, as are the panels
 * @param plates the legend and the rows of panels, as wide as a printed page allows
 */
public record Drawing(
        String name,
        String title,
        String caption,
        int width,
        List<String> legend,
        List<String> panels,
        String svg,
        Supplier<byte[]> png,
        Supplier<List<Plate>> plates) {
    /** A strip of a figure as a PNG image, with its size in CSS pixels. */
    public record Plate(InputStream png, int width, int height, String description) {}
}
