package org.opchar.engine.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.opchar.core.text.Names;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.Request;

/**
 * The work that a folder already holds.
 *
 * @param replicates those that it has if it is finished, and else those that it aims at
 */
public record ExistingRun(Request request, boolean finished, long replicates, Extras extras) {
    private static final String OTHER_FILES = "other files";

    /** The finished results if there are any, and else the unfinished work, unless its record is damaged. */
    static Optional<ExistingRun> of(Path folder) {
        Optional<Manifest> manifest = StoredFiles.manifest(folder);
        if (manifest.isPresent() && !manifest.get().isPartial()) {
            Request request = manifest.get().request();
            return Optional.of(new ExistingRun(
                    request,
                    true,
                    request.kind().equals(Request.RUN) ? manifest.get().replicates() : request.replicates(),
                    Extras.in(folder)));
        }
        return PartialRun.request(folder)
                .or(() -> manifest.map(Manifest::request))
                .map(request -> new ExistingRun(request, false, request.replicates(), Extras.NONE));
    }

    /**
     * What a folder that is not empty holds, if the request would lose it. Unfinished work of another kind gives way
     * only in a folder that the user named.
     */
    public static Optional<String> objection(Path folder, Request request, Extras remade, boolean named) {
        boolean unreadable = Files.exists(folder.resolve(Manifest.FILE))
                && StoredFiles.manifest(folder).isEmpty();
        if (unreadable || Files.exists(folder.resolve(StoredFiles.REPRODUCTION))) {
            return Optional.of(OTHER_FILES);
        }
        Optional<ExistingRun> occupant = of(folder);
        boolean losesFinished = PartialRun.extendsFinished(folder)
                && occupant.filter(old -> !request.changesFrom(old.request).isEmpty())
                        .isPresent();
        if (named && !losesFinished && !occupant.map(ExistingRun::finished).orElse(false)) {
            return occupant.isPresent() || PartialRun.isIn(folder) ? Optional.empty() : Optional.of(OTHER_FILES);
        }
        if (occupant.isEmpty()) {
            return Optional.of(OTHER_FILES);
        }
        // How long a run to a precision will be is known only at its end, where it is asked again.
        boolean open = !request.precision().isEmpty()
                && (named || request.precision().equals(occupant.get().request.precision()));
        return occupant.get()
                .lostBy(
                        request,
                        open ? Math.max(request.replicates(), occupant.get().replicates) : request.replicates(),
                        remade);
    }

    /** What would be lost to the request's results at this length, if anything. */
    Optional<String> lostBy(Request next, long length, Extras remade) {
        List<String> changes = next.changesFrom(request);
        if (!changes.isEmpty()) {
            return Optional.of("the results of a different study, as these have changed: " + Names.list(changes));
        }
        if (replicates > length) {
            return Optional.of("a longer run, of " + Names.count(replicates, "replicate"));
        }
        if (extras.isOverwrittenBy(remade)) {
            return Optional.of("the verdicts of another kind of check");
        }
        return replicates < length ? extras.lostTo(remade, "a longer run") : Optional.empty();
    }
}
