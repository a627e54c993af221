package org.opchar.cli;

import java.util.ArrayList;
import java.util.List;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawTable;
import org.opchar.scenarios.table.TableReader;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The patient files of a command, and how to read them. */
final class FileOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "One row per patient: CSV, TSV, xlsx, xpt or sas7bdat. Several files hold a study each.")
    private List<String> files = new ArrayList<>();

    @Mixin
    private ReadingOptions reading = new ReadingOptions();

    FileSettings settings() {
        return reading.settings();
    }

    List<String> names() {
        return files;
    }

    List<RawTable> tables() {
        return TableReader.read(files, settings());
    }
}
