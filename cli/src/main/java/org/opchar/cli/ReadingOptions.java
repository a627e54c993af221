package org.opchar.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;
import picocli.CommandLine.Option;

/** The flags that say how to read patient files. */
final class ReadingOptions {

    @Option(
            names = "--covariates",
            paramLabel = "A,B",
            description = "Default: all other columns but identifiers; none once a column is mapped. '' gives none.")
    private @Nullable List<String> covariates;

    @Option(
            names = "--categorical",
            paramLabel = "A,B",
            description = "Covariates whose numbers are codes, such as sites.")
    private List<String> categorical = new ArrayList<>();

    @Option(names = "--study", paramLabel = "COLUMN", description = "The column that names each patient's study.")
    private @Nullable String study;

    @Option(
            names = "--arm",
            paramLabel = "COLUMN[=VALUE]",
            description = "The arm, and the value that marks the experimental one.")
    private @Nullable String arm;

    @Option(
            names = "--control",
            paramLabel = "VALUE",
            description = "The value that marks controls. Other arms are left out.")
    private List<String> control = new ArrayList<>();

    @Option(
            names = "--outcome",
            paramLabel = "COLUMN[=VALUE]",
            description = "The outcome, and the value that counts as 1.")
    private @Nullable String outcome;

    @Option(names = "--continuous", description = "The outcome is a measurement, though it looks like codes.")
    private boolean continuous;

    @Option(
            names = "--time",
            paramLabel = "COLUMN",
            description = "The time to the event or to censoring. 'A|B' takes B where A is missing.")
    private @Nullable String time;

    @Option(
            names = "--event",
            paramLabel = "COLUMN[=VALUE]",
            description = "Whether that time is an event, and the value that says so.")
    private @Nullable String event;

    @Option(
            names = "--landmark",
            paramLabel = "TIME",
            description = "Makes the outcome binary: 1 if free of the event after this time.")
    private @Nullable String landmark;

    @Option(
            names = "--where",
            paramLabel = "CONDITION",
            description = "Keeps the rows with, say, PARAMCD=OS or 'age>=18'. Repeatable.")
    private List<String> where = new ArrayList<>();

    @Option(
            names = "--missing-values",
            paramLabel = "A,B",
            description = "More spellings of a missing value, such as -99.")
    private List<String> missingValues = new ArrayList<>();

    @Option(names = "--sheet", paramLabel = "NAME", description = "A workbook's sheet, by name or number.")
    private @Nullable String sheet;

    @Option(
            names = "--header-row",
            paramLabel = "N",
            description = "The row that names the columns. Default: detected.")
    private @Nullable String headerRow;

    @Option(
            names = "--separator",
            paramLabel = "SIGN",
            description = "comma, semicolon, tab, bar or space. Default: detected.")
    private @Nullable String separator;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma. Default: detected.")
    private @Nullable String decimal;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Default: UTF-8, UTF-16 or Windows-1252, detected.")
    private @Nullable String encoding;

    FileSettings settings() {
        FileSettings settings = new FileSettings(Map.of(), FlagNames.FOR_FILES)
                .with(FileKey.STUDY, study)
                .with(FileKey.ARM, arm)
                .with(FileKey.OUTCOME, outcome)
                .with(FileKey.CONTINUOUS, continuous ? "true" : null)
                .with(FileKey.TIME, time)
                .with(FileKey.EVENT, event)
                .with(FileKey.LANDMARK, landmark)
                .with(FileKey.SHEET, sheet)
                .with(FileKey.HEADER_ROW, headerRow)
                .with(FileKey.SEPARATOR, separator)
                .with(FileKey.DECIMAL, decimal)
                .with(FileKey.ENCODING, encoding);
        Map<FileKey, List<String>> lists = Map.of(
                FileKey.CATEGORICAL,
                Flags.items(categorical),
                FileKey.MISSING_VALUES,
                Flags.items(missingValues),
                FileKey.CONTROL,
                control,
                FileKey.WHERE,
                where);
        for (Map.Entry<FileKey, List<String>> list : lists.entrySet()) {
            settings = list.getValue().isEmpty() ? settings : settings.with(list.getKey(), list.getValue());
        }
        return covariates == null ? settings : settings.with(FileKey.COVARIATES, Flags.items(covariates));
    }
}
