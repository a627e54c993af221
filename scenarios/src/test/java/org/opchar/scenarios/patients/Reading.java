package org.opchar.scenarios.patients;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;
import org.opchar.scenarios.source.SourceFile;
import org.opchar.scenarios.table.FileKey;
import org.opchar.scenarios.table.FileSettings;
import org.opchar.scenarios.table.RawTable;
import org.opchar.scenarios.table.TableReader;

/** Patients from text, for the tests of this package. */
final class Reading {
    private Reading() {}

    /** The files are p.csv, q.csv and so on. Each flag is a key, a space and a value; a list's items are repeated flags. */
    static Patients patients(List<String> files, String... flags) {
        FileSettings settings = FileSettings.KEYS;
        for (String flag : flags) {
            String[] parts = flag.strip().split(" ", 2);
            FileKey key = Keywords.parse(FileKey.class, parts[0]);
            settings = settings.with(
                    key,
                    Stream.concat(settings.list(key).stream(), Stream.of(parts[1]))
                            .toList());
        }
        List<RawTable> tables = new ArrayList<>();
        for (String text : files) {
            String name = Character.toString('p' + tables.size()) + ".csv";
            tables.add(TableReader.read(SourceFile.of(name, text.getBytes(StandardCharsets.UTF_8)), settings));
        }
        return PatientReader.read(tables, settings, Patients.TRIAL);
    }

    /** Each study's patients as arm:outcome, with + after a censored time. */
    static String digest(Patients patients) {
        return patients.studies().stream()
                .map(study -> study.name() + " "
                        + IntStream.range(0, study.size())
                                .mapToObj(i -> (study.treated(i) ? "1:" : "0:")
                                        + Numbers.exact(study.outcome(i))
                                        + (patients.kind() == OutcomeKind.TIME_TO_EVENT
                                                        && study.select(new int[] {i})
                                                                        .events()
                                                                == 0
                                                ? "+"
                                                : ""))
                                .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("; "));
    }
}
