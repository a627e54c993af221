package org.opchar.scenarios.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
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

    /** Its title, and the patient files that it reads. Loading the study to learn them would read those files too. */
    public static String describe(String name) {
        String text = get(name).text();
        List<String> files = Pattern.compile("(?m)^[^#\\n]*data: (" + SourceFile.BUILT_IN + "[\\w.-]+)")
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .distinct()
                .toList();
        return Pattern.compile("(?m)^title: \"?(.*?)\"?$")
                        .matcher(text)
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1)
                + (files.isEmpty() ? "" : ", from " + Names.list(files));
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
