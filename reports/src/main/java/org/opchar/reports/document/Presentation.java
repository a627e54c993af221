package org.opchar.reports.document;

import java.nio.file.Path;
import java.util.List;
import org.opchar.core.text.Term;
import org.opchar.reports.figures.Figure;
import org.opchar.reports.figures.Gallery;
import org.opchar.reports.stored.Request;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.stored.StoredVerdict;

/** How a stored folder is shown to people. Each command that stores results has its own. */
public interface Presentation {

    static Presentation of(StoredRun run, Path folder) {
        return switch (run.manifest().request().kind()) {
            case Request.SIZE -> new SizePresentation(run, folder);
            case Request.OPTIMIZE -> new OptimumPresentation(run, folder);
            case Request.CALIBRATE ->
                run.manifest().request().setting(Term.ON).isEmpty()
                        ? new CalibrationPresentation(run, folder)
                        : new CutOffPresentation(run, folder);
            default -> new RunPresentation(run);
        };
    }

    /** For a run that {@code check} has judged. There is at least one verdict. */
    static Presentation ofChecked(StoredRun run, List<StoredVerdict> verdicts) {
        return new CheckPresentation(run, verdicts);
    }

    /** For standard output. It ends with the finding. */
    String text();

    /** The first goes beside the finding. */
    List<Figure> figures();

    Page page(Gallery gallery);
}
