package org.opchar.reports.stored;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.text.InputException;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.OutputColumns;

/** The rows of a {@code results.csv}, by setting. */
public final class ResultsFile {
    private final Map<List<String>, Setting> settings = new LinkedHashMap<>();
    private final double alpha;
    private final boolean hasDesigns;
    private final Map<String, List<String>> idle;
    private List<String> swept = List.of();

    private ResultsFile(double alpha, Map<String, List<String>> idle, boolean hasDesigns) {
        this.hasDesigns = hasDesigns;
        this.idle = idle;
        this.alpha = alpha;
    }

    /** {@code alpha} is the study's, and {@code idle} is {@link Manifest#idleParameters}. */
    public static ResultsFile of(Path file, double alpha, Map<String, List<String>> idle, boolean hasDesigns) {
        ResultsFile results = new ResultsFile(alpha, idle, hasDesigns);
        StoredRow.forEach(file, results::add);
        return results;
    }

    public List<String> swept() {
        return swept;
    }

    public List<Setting> settings() {
        return List.copyOf(settings.values());
    }

    /** The setting that a row of another table is about. */
    Setting setting(StoredRow row) {
        return Optional.ofNullable(settings.get(key(row)))
                .orElseThrow(() -> new InputException("results.csv has no such cell"));
    }

    private void add(StoredRow row) {
        if (settings.isEmpty()) {
            List<String> header = row.header();
            if (header.indexOf("scenario") != 0 || header.indexOf("hypothesis") != 1 || header.indexOf("method") < 2) {
                throw new InputException("its header is not that of a run's results");
            }
            if (hasDesigns && header.indexOf(OutputColumns.DESIGN) != header.indexOf("method") - 1) {
                throw new InputException("it has no column of designs, and the study has designs");
            }
            swept = header.subList(2, header.indexOf(hasDesigns ? OutputColumns.DESIGN : "method"));
        }
        MonteCarloEstimate earlier = settings.computeIfAbsent(
                        key(row),
                        key -> new Setting(
                                row.text("scenario"),
                                row.point(swept),
                                "",
                                idle.getOrDefault(row.text("scenario"), List.of()),
                                Set.of(),
                                Set.of(),
                                new EnumMap<>(Hypothesis.class)))
                .rows()
                .computeIfAbsent(row.hypothesis(), key -> new LinkedHashMap<>())
                .computeIfAbsent(
                        row.name(hasDesigns).label(),
                        key -> new MethodRow(
                                new LinkedHashMap<>(),
                                new LinkedHashMap<>(),
                                new LinkedHashMap<>(),
                                row.count("failures"),
                                row.count("fallbacks"),
                                alpha,
                                row.text("estimand"),
                                row.number("truth")))
                .measures()
                .put(row.text("measure").intern(), row.measured());
        if (earlier != null) {
            throw new InputException("this row repeats an earlier one");
        }
    }

    private List<String> key(StoredRow row) {
        return Stream.concat(Stream.of("scenario"), swept.stream())
                .map(row::text)
                .toList();
    }
}
