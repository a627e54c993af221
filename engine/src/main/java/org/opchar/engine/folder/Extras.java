package org.opchar.engine.folder;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.opchar.reports.gate.CheckSuite;
import org.opchar.reports.tables.ReplicateCsv;

/**
 * The results that a run folder may hold beside its tables. A command that does not make one again must leave it true.
 *
 * @param replicates each replicate's fits
 * @param verdicts what a check held the run to
 */
public record Extras(boolean replicates, Standard verdicts) {
    public static final Extras NONE = new Extras(false, Standard.NONE);

    /** What a run is held to. */
    public enum Standard {
        NONE,
        OWN_CHECKS,
        BASELINE
    }

    static Extras in(Path folder) {
        return new Extras(ReplicateCsv.isIn(folder), standardIn(folder));
    }

    private static Standard standardIn(Path folder) {
        if (!DerivedFiles.holdsVerdicts(folder)) {
            return Standard.NONE;
        }
        try (Stream<String> lines = Files.lines(folder.resolve(DerivedFiles.CHECKS), StandardCharsets.ISO_8859_1)) {
            return lines.skip(1).limit(1).anyMatch(line -> line.startsWith(CheckSuite.BASELINE + ","))
                    ? Standard.BASELINE
                    : Standard.OWN_CHECKS;
        } catch (IOException unreadable) {
            return Standard.OWN_CHECKS;
        }
    }

    /** Whether {@code remade} would write verdicts of another kind over these. */
    boolean isOverwrittenBy(Extras remade) {
        return verdicts != Standard.NONE && remade.verdicts != Standard.NONE && verdicts != remade.verdicts;
    }

    /** What would be lost of these if a command that makes only {@code remade} stored other results. */
    Optional<String> lostTo(Extras remade, String otherResults) {
        if (replicates && !remade.replicates) {
            return Optional.of("kept replicates, which " + otherResults + "  that keeps none would drop");
        }
        return verdicts != Standard.NONE && remade.verdicts == Standard.NONE
                ? Optional.of("the verdicts of a check, which " + otherResults + " would drop")
                : Optional.empty();
    }
}
