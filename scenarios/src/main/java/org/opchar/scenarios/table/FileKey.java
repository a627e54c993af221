package org.opchar.scenarios.table;

import java.util.Set;

/** A setting for reading a patient file. Each is a key of study files and, with dashes, a flag. */
public enum FileKey {
    SHEET,
    HEADER_ROW,
    SEPARATOR,
    DECIMAL,
    ENCODING,
    MISSING_VALUES,
    WHERE,
    STUDY,
    ARM,
    CONTROL,
    OUTCOME,
    CONTINUOUS,
    TIME,
    EVENT,
    LANDMARK,
    COVARIATES,
    CATEGORICAL;

    /** Those that decide the table's cells; the others say what its columns mean. */
    public static final Set<FileKey> OF_LAYOUT =
            Set.of(SHEET, HEADER_ROW, SEPARATOR, DECIMAL, ENCODING, MISSING_VALUES);

    public boolean takesList() {
        return this == MISSING_VALUES || this == WHERE || this == CONTROL || this == COVARIATES || this == CATEGORICAL;
    }
}
