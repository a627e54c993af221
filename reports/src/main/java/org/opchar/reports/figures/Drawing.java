package org.opchar.reports.figures;

import java.util.List;
import java.util.function.Supplier;

/**
 * A drawn figure: whole for a file, and in parts for a page.
 *
 * @param legend SVG elements, as are the panels
 */
public record Drawing(
        String name,
        String title,
        String caption,
        List<String> legend,
        List<String> panels,
        String svg,
        Supplier<byte[]> png) {}
