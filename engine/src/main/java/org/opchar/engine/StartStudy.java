package org.opchar.engine;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.opchar.core.method.Direction;
import org.opchar.core.text.InputException;
import org.opchar.reports.starter.StarterStudy;
import org.opchar.scenarios.patients.PatientReader;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.TableReader;

/**
 * Drafts a study for a new trial that would borrow the controls of some files. Its result is the study's text.
 *
 * @param files none for a study of summary data
 * @param file where to save it, which must be free. Paths in the study are then relative to it, and otherwise absolute
 */
public record StartStudy(List<String> files, FileSettings settings, Direction direction, Optional<Path> file)
        implements UseCase<String> {
    @Override
    public String run(Client client) throws IOException {
        String study = files.isEmpty() ? forSummaries() : forFiles(client);
        if (file.isPresent()) {
            try {
                Files.writeString(file.get(), study, StandardOpenOption.CREATE_NEW);
            } catch (FileAlreadyExistsException e) {
                throw new InputException(file.get() + ": it exists already; name another file, or remove this one", e);
            } catch (IOException e) {
                throw new IOException(file.get() + ": cannot be written: " + SourceFile.reason(e), e);
            }
        }
        return study;
    }

    private String forSummaries() {
        if (!settings.values().isEmpty() || direction != Direction.GREATER) {
            throw new InputException(
                    "these settings are for a patient file, so name one; the study for summary data is edited by hand");
        }
        return StarterStudy.forSummaries();
    }

    private String forFiles(Client client) throws IOException {
        Patients controls = PatientReader.read(TableReader.read(files, settings), settings, Patients.UNNAMED)
                .controls();
        controls.notes().forEach(client::note);
        List<String> paths = new ArrayList<>();
        for (String name : files) {
            paths.add(path(name));
        }
        return StarterStudy.of(controls, paths, settings, direction);
    }

    private String path(String name) throws IOException {
        if (name.startsWith(SourceFile.BUILT_IN)) {
            return name;
        }
        if (!Files.isRegularFile(Path.of(name))) {
            throw new InputException(name + ": the study must read these patients again, so save them as a file first");
        }
        Path real = Path.of(name).toRealPath();
        Optional<Path> folder =
                file.map(own -> own.toAbsolutePath().getParent()).filter(Files::isDirectory);
        return (folder.isPresent() ? folder.get().toRealPath().relativize(real) : real).toString();
    }
}
