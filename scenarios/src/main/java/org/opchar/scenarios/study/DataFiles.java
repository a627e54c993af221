package org.opchar.scenarios.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Keywords;
import org.opchar.scenarios.patients.PatientReader;
import org.opchar.scenarios.patients.Patients;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.source.Value;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawTable;
import org.opchar.scenarios.table.TableReader;

/** The patient files of one study. Each is read once for each layout, and its checksum kept. */
final class DataFiles {

    private final SourceFile study;
    private final Function<String, SourceFile> opener;
    private final Map<List<Object>, RawTable> tables = new HashMap<>();
    private final Map<String, String> checksums = new LinkedHashMap<>();

    DataFiles(SourceFile study, Function<String, SourceFile> opener) {
        this.opener = opener;
        this.study = study;
    }

    /** Refuses all but {@code data}, the keys that say how to read it, and {@code others}. */
    static void allow(Value section, boolean withCovariates, String... others) {
        Stream<String> own = Arrays.stream(FileKey.values())
                .filter(key -> withCovariates || key != FileKey.COVARIATES)
                .map(Keywords::of);
        section.allow(Stream.of(Stream.of("data"), Stream.of(others), own)
                .flatMap(keys -> keys)
                .toArray(String[]::new));
    }

    /** The control patients of the files that {@code section} names under {@code data}, read by its other keys. */
    Patients controls(Value section, @Nullable List<String> covariates) {
        return section.get("data").read(patients(section, covariates)::controls);
    }

    /** The same for their covariates alone, so the files need no outcome. */
    Patients covariates(Value section) {
        return section.get("data").read(patients(section, null, PatientReader::readCovariates)::controls);
    }

    /** With the treated patients. */
    Patients patients(Value section, @Nullable List<String> covariates) {
        return patients(section, covariates, PatientReader::read);
    }

    private interface Reader {
        Patients read(List<RawTable> tables, FileSettings settings, String soleName);
    }

    private Patients patients(Value section, @Nullable List<String> covariates, Reader reader) {
        Value data = section.get("data");
        List<String> paths = texts(data);
        if (paths.isEmpty()) {
            throw data.error("expected a file or a list of files");
        }
        FileSettings settings =
                covariates == null ? settings(section) : settings(section).with(FileKey.COVARIATES, covariates);
        return data.read(() -> reader.read(
                paths.stream()
                        .map(path -> table(study.sibling(path), settings.ofLayout()))
                        .toList(),
                settings,
                Patients.UNNAMED));
    }

    Map<String, String> checksums() {
        return Collections.unmodifiableMap(checksums);
    }

    private RawTable table(String name, FileSettings layout) {
        return tables.computeIfAbsent(List.of(name, layout), key -> {
            SourceFile file = opener.apply(name);
            checksums.put(name, file.sha256());
            return TableReader.read(file, layout);
        });
    }

    private static FileSettings settings(Value section) {
        FileSettings settings = FileSettings.KEYS;
        for (FileKey key : FileKey.values()) {
            Value value = section.find(Keywords.of(key)).orElse(null);
            if (value != null && (key != FileKey.CONTINUOUS || value.flag())) {
                settings = settings.with(key, key.takesList() ? texts(value) : List.of(value.text()));
            }
        }
        return settings;
    }

    private static List<String> texts(Value list) {
        return list.items().stream().map(Value::text).toList();
    }
}
