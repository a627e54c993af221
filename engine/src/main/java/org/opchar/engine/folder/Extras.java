package org.opchar.engine.folder;

import java.nio.file.Path;
import java.util.Optional;
import org.opchar.reports.tables.ReplicateCsv;

/**
 * The results that a run folder may hold beside its tables. A command that does not make one again must leave it true.
 *
 * @param replicates each replicate's fits
 * @param verdicts those of a check
 */
public record Extras(boolean replicates, boolean verdicts) {
    public static final Extras NONE = new Extras(false, false);

    static Extras in(Path folder) {
        return new Extras(ReplicateCsv.isIn(folder), DerivedFiles.holdsVerdicts(folder));
    }

    /** What would be lost of these if a command that makes only {@code remade} stored other results. */
    Optional<String> lostTo(Extras remade, String otherResults) {
        if (replicates && !remade.replicates) {
            return Optional.of("kept replicates, which " + otherResults + "  that keeps none would drop");
        }
        return verdicts && !remade.verdicts
                ? Optional.of("the verdicts of a check, which " + otherResults + " would drop")
                : Optional.empty();
    }
}
