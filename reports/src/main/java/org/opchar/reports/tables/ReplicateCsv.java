package org.opchar.reports.tables;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.design.Course;
import org.opchar.core.method.Fit;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Csv;
import org.opchar.runner.ReplicateLog;
import org.opchar.runner.RowOutcome;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.CellDesign;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.OutputColumns;

/** Every replicate's fits, one row per method, in the long form that R's rsimsum takes. */
public record ReplicateCsv(Writer out, List<String> quantities) implements ReplicateLog {
    public static final String FILE = "replicates.csv";

    /** Whether the folder holds such a file, and not one of the user's own with its name. */
    public static boolean isIn(Path folder) {
        try (Stream<String> lines = Files.lines(folder.resolve(FILE), StandardCharsets.ISO_8859_1)) {
            return lines.limit(1)
                    .anyMatch(header -> header.replace(",replicate,design,", ",replicate,")
                            .contains(String.join(",", OutputColumns.REPLICATES)));
        } catch (IOException | UncheckedIOException absent) {
            return false;
        }
    }

    public static ReplicateCsv start(Plan plan, Writer out) throws IOException {
        List<String> quantities = plan.analyses().stream()
                .flatMap(analysis -> analysis.quantities().stream())
                .distinct()
                .toList();
        new Csv(out, Numbers::format)
                .add(Stream.of(
                                List.of("scenario", "hypothesis"),
                                plan.study().swept(),
                                plan.columns(OutputColumns.REPLICATES),
                                plan.hasDesigns() ? OutputColumns.COURSE : List.<String>of(),
                                quantities.stream()
                                        .map(name -> OutputColumns.OWN + name)
                                        .toList())
                        .flatMap(List::stream)
                        .toList());
        return new ReplicateCsv(out, quantities);
    }

    @Override
    public String describe(Cell cell, long replicate, List<RowOutcome> rows) {
        StringBuilder text = new StringBuilder();
        try {
            Csv csv = new Csv(text, Numbers::format);
            List<Analysis> analyses = cell.analyses();

            for (int m = 0; m < rows.size(); m++) {
                if (analyses.get(m).isSkipped()) {
                    continue;
                }
                Fit.Success fit = rows.get(m).fit() instanceof Fit.Success success ? success : null;
                Fit.Estimate estimate = fit == null ? null : fit.estimate();
                Fit.Test test = fit == null ? null : fit.test();
                List<Object> row = new ArrayList<>(
                        List.of(cell.scenario(), cell.hypothesis().name()));
                row.addAll(cell.point().values());
                row.add(replicate);
                row.addAll(analyses.get(m).row().cells());
                row.addAll(
                        estimate == null
                                ? List.of("", "", "", "")
                                : List.of(
                                        estimate.value(),
                                        estimate.standardError(),
                                        estimate.lower(),
                                        estimate.upper()));
                row.addAll(List.of(
                        test == null ? Double.NaN : test.pValue(),
                        analyses.get(m).question().sides(),
                        cell.truthOf(analyses.get(m)).applyAsDouble(rows.get(m).truth()),
                        rows.get(m).fit() instanceof Fit.Failure failure ? failure.reason() : "",
                        fit == null ? "" : Objects.requireNonNullElse(fit.fallback(), "")));
                row.addAll(course(rows.get(m).course(), cell.designOf(analyses.get(m))));
                for (String name : quantities) {
                    int index = analyses.get(m).quantities().indexOf(name);
                    row.add(fit == null || index < 0 ? Double.NaN : fit.quantity(index));
                }
                csv.add(row);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static List<Object> course(@Nullable Course course, Optional<CellDesign> design) {
        return course == null
                ? List.of()
                : List.of(
                        course.number(),
                        Keywords.of(course.decision()),
                        course.look().patients(),
                        course.look().controls(),
                        design.orElseThrow().protocol().hasClock()
                                ? course.look().time()
                                : Double.NaN);
    }

    @Override
    public void append(String text) throws IOException {
        out.write(text);
    }
}
