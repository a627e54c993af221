package org.opchar.scenarios.study;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opchar.scenarios.patients.Columns;
import org.opchar.scenarios.patients.PatientReader;
import org.opchar.scenarios.patients.PatientTable;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.source.Value;

/** The patient files of one study. Each is read once, and its checksum kept. */
final class DataFiles {
    /** The study of a file that has no study column. */
    static final String UNNAMED = "data";

    private final SourceFile study;
    private final Map<String, PatientTable> tables = new HashMap<>();
    private final Map<String, String> checksums = new LinkedHashMap<>();

    DataFiles(SourceFile study) {
        this.study = study;
    }

    /** The control patients of the file that {@code section} names under {@code data}, read by its column keys. */
    Patients controls(Value section, @Nullable List<String> covariates) {
        return section.get("data").read(patients(section, covariates)::controls);
    }

    /** The same with the treated patients. */
    Patients patients(Value section, @Nullable List<String> covariates) {
        Value data = section.get("data");
        String path = data.text();
        Columns columns = new Columns(
                text(section, "study"),
                text(section, "arm"),
                text(section, "outcome"),
                text(section, "time"),
                text(section, "event"),
                covariates);
        return data.read(() -> {
            PatientTable table = tables.computeIfAbsent(study.sibling(path), this::read);
            return PatientReader.read(table, columns, UNNAMED);
        });
    }

    Map<String, String> checksums() {
        return Collections.unmodifiableMap(checksums);
    }

    private PatientTable read(String name) {
        SourceFile file = SourceFile.read(name);
        checksums.put(name, file.sha256());
        return PatientTable.read(file);
    }

    private static @Nullable String text(Value section, String key) {
        return section.find(key).map(Value::text).orElse(null);
    }
}
