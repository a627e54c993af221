package org.opchar.reports.figures;

import java.util.List;
import java.util.stream.Stream;

/** What a figure holds, before it is drawn. */
public final class Figure {
    private static final int LEAD_WIDTH = 760;

    final String name;
    final String title;
    final String caption;
    final List<Panel> legend;
    final List<Panel> panels;
    final int columns;

    Figure(String name, String title, String caption, List<Panel> legend, List<Panel> panels, int columns) {
        this.name = name;
        this.title = title;
        this.caption = caption;
        this.legend = legend;
        this.panels = panels;
        this.columns = Math.min(columns, panels.size());
    }

    public String name() {
        return name;
    }

    public String title() {
        return title;
    }

    /** The figures, led by one that fits a page's first screen: the first itself, or else its first panels. */
    public static List<Figure> withLead(List<Figure> figures) {
        if (figures.isEmpty()) {
            return figures;
        }
        Figure first = figures.get(0);
        int fitting = Math.max(1, LEAD_WIDTH / first.panels.get(0).width());
        return first.panels.size() <= fitting
                ? figures
                : Stream.concat(
                                Stream.of(new Figure(
                                        "headline",
                                        first.title,
                                        "The first of its " + first.panels.size()
                                                + " panels, which are all among the results. " + first.caption,
                                        first.legend,
                                        first.panels.subList(0, fitting),
                                        fitting)),
                                figures.stream())
                        .toList();
    }

    /** The same panels under another name and title, with a remark before the caption. */
    public Figure renamed(String newName, String newTitle, String remark) {
        return new Figure(newName, newTitle, (remark + " " + caption).strip(), legend, panels, columns);
    }
}
