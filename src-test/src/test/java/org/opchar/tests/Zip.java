package org.opchar.tests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.opchar.engine.folder.BuildInfo;

/** The zip that the build has packed. */
final class Zip {
    private Zip() {}

    /** Gives its top folder, whose path has a space. */
    static Path unpack(Path scratch) throws IOException {
        String name = "opchar-" + BuildInfo.version();
        Path parent = scratch.resolve("my programs");
        try (var zip = ZipFile.builder()
                .setPath(Invocation.ROOT.resolve("cli/target/" + name + ".zip"))
                .get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                if (!entry.isDirectory()) {
                    Path file = parent.resolve(entry.getName());
                    Files.createDirectories(file.getParent());
                    Files.copy(zip.getInputStream(entry), file);
                    file.toFile().setExecutable((entry.getUnixMode() & 0100) != 0);
                }
            }
        }
        return parent.resolve(name);
    }
}
