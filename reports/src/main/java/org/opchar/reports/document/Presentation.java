package org.opchar.reports.document;

import java.util.List;
import org.opchar.reports.figures.Figure;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.stored.StoredRun;

/** How a stored folder is shown to people. Each command that stores results has its own. */
public interface Presentation {

    static Presentation of(StoredRun run) {
        return new RunPresentation(run);
    }

    /** For standard output. */
    String text();

    List<Figure> figures();

    Page page(Gallery gallery);
}
