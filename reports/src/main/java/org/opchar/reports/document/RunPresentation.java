package org.opchar.reports.document;

import java.util.List;
import org.opchar.reports.figures.Figure;
import org.opchar.reports.figures.FigureChoice;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.stored.StoredRun;

/** The results of {@code run}. */
record RunPresentation(StoredRun run) implements Presentation {
    @Override
    public String text() {
        return ConsoleReport.of(run);
    }

    @Override
    public List<Figure> figures() {
        return FigureChoice.of(run);
    }

    @Override
    public Page page(Gallery gallery) {
        return RunPage.of(run, gallery);
    }
}
