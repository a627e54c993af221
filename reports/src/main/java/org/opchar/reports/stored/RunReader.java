package org.opchar.reports.stored;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Question;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Csv;
import org.opchar.runner.Measured;
import org.opchar.scenarios.source.Place;
import org.opchar.scenarios.study.Hypothesis;

/** Reads a run's folder, and refuses one that is cut short or damaged. */
final class RunReader {
    private final Path folder;
    private final Manifest manifest;
    private final Map<List<String>, Setting> settings = new LinkedHashMap<>();
    private final List<Problem> problems = new ArrayList<>();
    private List<String> swept = List.of();

    RunReader(Path folder) {

        this.folder = folder;
        manifest = Manifest.read(folder);
    }

    StoredRun read() {
        forEachRow("results.csv", this::addResult);
        requireComplete();
        warnIfEdited();
        if (manifest.isPartial()) {
            manifest.warnings()
                    .add(
                            0,
                            "this run is partial: it stopped after " + Names.count(manifest.replicates(), "replicate")
                                    + ", and its command resumes it");
        }
        forEachRow("differences.csv", row -> methodRow(row).differences().put(text(row, "measure"), measured(row)));
        forEachRow(
                "failures.csv",
                row -> problems.add(new Problem(
                        setting(row),
                        hypothesis(row),
                        text(row, "method"),
                        row.get("kind").equals("failure"),
                        text(row, "reason"),
                        count(row, "count"))));
        try {
            JsonObject study = manifest.study();
            Question question = new Question(
                    study.get("alpha").getAsDouble(),
                    study.get("sides").getAsInt(),
                    Keywords.parse(Direction.class, study.get("direction").getAsString()),
                    study.get("margin").getAsDouble(),
                    study.get("confidence").getAsDouble());
            return new StoredRun(
                    manifest,
                    study.get("title").getAsString(),
                    study.get("description").getAsString(),
                    question,
                    study.get("target_power").getAsDouble(),
                    study.get("benchmark").getAsString(),
                    swept,
                    List.copyOf(settings.values()),
                    problems);
        } catch (RuntimeException e) {
            throw new InputException(folder.resolve(Manifest.FILE) + ": its study is damaged", e);
        }
    }

    private void addResult(CSVRecord row) {
        if (settings.isEmpty()) {
            List<String> header = row.getParser().getHeaderNames();
            if (header.indexOf("scenario") != 0 || header.indexOf("method") < 2) {
                throw new InputException("its header is not that of a run's results");
            }
            swept = header.subList(2, header.indexOf("method"));
        }
        Setting setting = settings.computeIfAbsent(key(row), key -> {
            Map<String, Double> point = new LinkedHashMap<>();
            swept.forEach(name -> point.put(name, number(row, name)));
            return new Setting(text(row, "scenario"), point, new EnumMap<>(Hypothesis.class));
        });
        setting.rows()
                .computeIfAbsent(hypothesis(row), key -> new LinkedHashMap<>())
                .computeIfAbsent(
                        text(row, "method"),
                        key -> new MethodRow(
                                new LinkedHashMap<>(),
                                new LinkedHashMap<>(),
                                count(row, "failures"),
                                count(row, "fallbacks"),
                                number(row, "alpha"),
                                row.get("estimand"),
                                number(row, "truth")))
                .measures()
                .put(text(row, "measure").intern(), measured(row));
    }

    /** Every cell must have every method, with the same measures as the first. */
    private void requireComplete() {
        List<Map<String, MethodRow>> cells = settings.values().stream()
                .flatMap(setting -> setting.rows().values().stream())
                .toList();
        boolean complete = !cells.isEmpty()
                && cells.size() == manifest.cells()
                && manifest.methods().stream()
                        .map(Manifest.MethodFacts::label)
                        .allMatch(label -> cells.stream()
                                .allMatch(cell -> cell.containsKey(label)
                                        && cell.get(label)
                                                .measures()
                                                .keySet()
                                                .equals(requireNonNull(
                                                                cells.get(0).get(label))
                                                        .measures()
                                                        .keySet())));
        if (!complete) {
            throw new InputException(
                    folder.resolve("results.csv") + ": it does not hold all the rows that the manifest promises");
        }
    }

    /** The report vouches for its numbers with the manifest's seed and study, which edited numbers have not earned. */
    private void warnIfEdited() {
        manifest.changedFiles(folder)
                .forEach(name -> manifest.warnings().add(name + " has been changed since the run wrote it"));
    }

    private void forEachRow(String name, Consumer<CSVRecord> action) {
        Path file = folder.resolve(name);
        long line = 1;
        try (Reader in = Files.newBufferedReader(file);
                CSVParser parser = CSVParser.parse(
                        in, CSVFormat.RFC4180.builder().setHeader().get())) {
            for (CSVRecord row : parser) {
                line = parser.getCurrentLineNumber();
                if (!row.isConsistent()) {
                    throw new InputException("the row does not fit the header");
                }
                action.accept(row);
            }
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": no such file", e);
        } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
            throw new InputException("the file is damaged: " + e.getMessage(), e)
                    .at(new Place(file.toString(), line, ""));
        }
    }

    private List<String> key(CSVRecord row) {
        return Stream.concat(Stream.of("scenario"), swept.stream())
                .map(row::get)
                .toList();
    }

    private Setting setting(CSVRecord row) {
        return Optional.ofNullable(settings.get(key(row)))
                .orElseThrow(() -> new InputException("results.csv has no such cell"));
    }

    private MethodRow methodRow(CSVRecord row) {
        return setting(row)
                .row(hypothesis(row), text(row, "method"))
                .orElseThrow(() -> new InputException("results.csv has no such method"));
    }

    private static Hypothesis hypothesis(CSVRecord row) {
        return Hypothesis.parse(row.get("hypothesis"));
    }

    private static Measured measured(CSVRecord row) {
        return new Measured(number(row, "value"), number(row, "mcse"), count(row, "replicates"));
    }

    private static String text(CSVRecord row, String column) {
        return Csv.original(row.get(column));
    }

    private static long count(CSVRecord row, String column) {
        return Long.parseLong(row.get(column));
    }

    private static double number(CSVRecord row, String column) {
        String cell = row.get(column);
        return cell.isEmpty()
                ? Double.NaN
                : Numbers.parse(cell).orElseThrow(() -> new InputException("'" + cell + "' is not a number"));
    }
}
