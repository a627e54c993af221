package org.opchar.reports.figures;

import java.util.List;
import java.util.function.Supplier;

/**
 * A drawn figure: whole for a file, and in parts for a page.
 *
 * @param width of a full row of panels
 * @param legend SVG elements, as are the panels
 */
public record Drawing(
        String name,
        String title,
        String caption,
        int width,
        List<String> legend,
        List<String> panels,
        String svg,
        Supplier<byte[]> png) {}
