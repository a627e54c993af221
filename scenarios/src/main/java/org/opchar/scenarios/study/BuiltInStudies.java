package org.opchar.scenarios.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.scenarios.source.SourceFile;

/** The study files that ship with the product. */
public final class BuiltInStudies {
    public static final List<String> NAMES = List.of(
            "comparison",
            "gbm",
            "permutation",
            "testing-twice",
            "common-atoms",
            "spondylitis",
            "borrowing",
            "group-sequential",
            "external-futility",
            "survival-hybrid",
            "borrowing-atlas");

    private BuiltInStudies() {}

    public static SourceFile get(String name) {
        if (!NAMES.contains(name)) {
            throw new InputException(Names.unknown("built-in study", name, NAMES));
        }
        return SourceFile.read(SourceFile.BUILT_IN + name + ".yaml");
    }

    /** A built-in name always means the built-in study; {@code ./comparison} names a file. */
    public static SourceFile resolve(String fileOrName) {
        if (NAMES.contains(fileOrName)) {
            return get(fileOrName);
        }
        if (fileOrName.matches("[\\w-]+") && !Files.exists(Path.of(fileOrName))) {
            throw new InputException(
                    fileOrName + ": no such file, and " + Names.unknown("built-in study", fileOrName, NAMES));
        }
        return SourceFile.read(fileOrName);
    }
}
