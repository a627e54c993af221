package org.opchar.engine;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.opchar.engine.folder.DerivedFiles;
import org.opchar.engine.folder.FolderLock;
import org.opchar.engine.folder.PartialRun;
import org.opchar.engine.folder.ReproductionFolder;
import org.opchar.reports.stored.Manifest;

/** Makes a folder's summaries, figures and report again from its stored results, and gives their text. */
public record RebuildReport(Path folder, boolean withWord) implements UseCase<String> {
    @Override
    public String run(Client client) throws IOException {
        List<Path> parts = ReproductionFolder.partsBegun(folder);
        if (!parts.isEmpty()) {
            client.warning("this reproduction is partial, so only its runs are reported; its command resumes it");
        }
        StringBuilder text = new StringBuilder();
        for (Path each : parts.isEmpty() ? List.of(folder) : parts) {
            text.append(rebuild(each, client));
            client.stored(each, true);
        }
        return text.toString();
    }

    private String rebuild(Path folder, Client client) throws IOException {
        boolean reproduction = ReproductionFolder.isIn(folder);
        if (!reproduction && !PartialRun.isIn(folder)) {
            // Refuses a folder that is not ours before a lock file is put there.
            Manifest.read(folder);
        }
        try (FolderLock lock = FolderLock.on(folder)) {
            return reproduction
                    ? ReproductionFolder.compare(lock.folder(), true, withWord, client::warning)
                            .text()
                    : DerivedFiles.rebuild(lock.folder(), withWord, client::warning);
        }
    }
}
