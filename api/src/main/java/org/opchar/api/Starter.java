package org.opchar.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.opchar.core.method.Direction;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.engine.StartStudy;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;

/**
 * Drafts a study for a new trial that would borrow a file's controls, as {@code opchar init} does.
 *
 * <pre>{@code
 * Starter.of(Path.of("controls.csv")).writeTo(Path.of("trial.yaml"));
 * }</pre>
 */
public final class Starter {
    private final List<String> files;
    private final FileSettings settings;
    private final Direction direction;

    private Starter(List<String> files, FileSettings settings, Direction direction) {
        this.files = files;
        this.settings = settings;
        this.direction = direction;
    }

    /** For the controls in these files. Without any, the study is for summary data. */
    public static Starter of(Path... files) {
        return new Starter(Stream.of(files).map(Path::toString).toList(), FileSettings.KEYS, Direction.GREATER);
    }

    /** Says how to read the files, as {@link Analyzer#withReading} does. */
    public Starter withReading(String key, String... values) {
        FileKey known = InputException.at("withReading", () -> Keywords.parse(FileKey.class, key));
        boolean off = known == FileKey.CONTINUOUS && List.of(values).equals(List.of("false"));
        return off ? this : new Starter(files, settings.with(known, List.of(values)), direction);
    }

    /** Which outcomes are better, in place of the greater ones. */
    public Starter withDirection(Direction better) {
        return new Starter(files, settings, better);
    }

    /**
     * Saves the study as a new file, which names the patient files by paths relative to itself.
     *
     * @throws IllegalArgumentException if the file exists, or no model can be fitted to the patients
     */
    public void writeTo(Path study) throws IOException {
        new LibraryClient().runAtOnce(new StartStudy(files, settings, direction, Optional.of(study)));
    }
}
