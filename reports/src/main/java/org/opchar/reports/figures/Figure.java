package org.opchar.reports.figures;

import java.util.List;

/** What a figure holds, before it is drawn. */
public final class Figure {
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

    /** The same panels under another name and title, with a remark before the caption. */
    public Figure renamed(String newName, String newTitle, String remark) {
        return new Figure(newName, newTitle, (remark + " " + caption).strip(), legend, panels, columns);
    }
}
