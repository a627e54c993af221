package org.opchar.api;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.stored.Manifest;
import org.opchar.reports.stored.StoredRow;
import org.opchar.reports.stored.StoredRun;
import org.opchar.reports.tables.ResultTables;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.Plan;

/** The rows of a run's {@code results.csv}, at its 12 significant digits, whether or not they were stored. */
public final class RunResults {
    private static final String FILE = "results.csv";

    private final List<Result> rows;
    private final boolean partial;
    private final List<String> notes;
    private final List<String> warnings;

    private RunResults(List<Result> rows, boolean partial, List<String> notes, List<String> warnings) {
        this.rows = List.copyOf(rows);
        this.partial = partial;
        this.notes = List.copyOf(notes);
        this.warnings = List.copyOf(warnings);
    }

    /**
     * Reads a run folder that this or any earlier release wrote.
     *
     * @throws IllegalArgumentException if the folder holds no run, or a damaged one
     */
    public static RunResults read(Path folder) {
        StoredRun run = StoredRun.read(folder);
        Manifest manifest = run.manifest();
        List<Result> rows =
                StoredRow.readAll(folder.resolve(FILE), row -> new Result(row, run.swept(), manifest.hasDesigns()));
        return new RunResults(rows, manifest.isPartial(), manifest.notes(), manifest.warnings());
    }

    static RunResults of(Results results, LibraryClient client) {
        Plan plan = results.plan();
        List<String> swept = plan.study().swept();
        List<Result> rows = new ArrayList<>();
        StoredRow.forEach(
                Path.of(FILE),
                new ResultTables(results).results(),
                row -> rows.add(new Result(row, swept, plan.hasDesigns())));
        return new RunResults(rows, false, client.notes, client.warnings);
    }

    /** One for each cell, method and measure, in the file's order. */
    public List<Result> rows() {
        return rows;
    }

    /**
     * The rows of one design, so that {@link #get} finds a single one.
     *
     * @throws IllegalArgumentException if there is no such design
     */
    public RunResults under(String design) {
        if (rows.get(0).design().isEmpty()) {
            throw new InputException("the study has no designs");
        }
        return new RunResults(keep(rows, "design", design, Result::design), partial, notes, warnings);
    }

    /**
     * The one row with these keys, such as {@code get("s1", "H0", "re", "rejection_rate")}.
     *
     * @throws IllegalArgumentException if there is none, or a sweep gives several
     */
    public Result get(String scenario, String hypothesis, String method, String measure) {
        return get(scenario, hypothesis, method, measure, Map.of());
    }

    /** The same at a sweep point, of which only the parameters that tell the rows apart are needed. */
    public Result get(
            String scenario, String hypothesis, String method, String measure, Map<String, ? extends Number> point) {
        List<Result> found = keep(rows, "scenario", scenario, Result::scenario);
        found = keep(found, "hypothesis", hypothesis, Result::hypothesis);
        found = keep(found, "method", method, Result::method);
        found = keep(found, "measure", measure, Result::measure);
        for (Map.Entry<String, ? extends Number> swept : point.entrySet()) {
            String name = swept.getKey();
            if (!found.get(0).point().containsKey(name)) {
                throw new InputException(Names.unknown(
                        "swept parameter", name, found.get(0).point().keySet()));
            }
            found = keep(
                    found,
                    name,
                    Numbers.format(swept.getValue().doubleValue()),
                    row -> Numbers.format(requireNonNull(row.point().get(name))));
        }
        List<String> designs = found.stream().map(Result::design).distinct().toList();
        if (designs.size() > 1) {
            throw new InputException(
                    "several designs have this result; choose one of " + Names.list(designs) + " with under(design)");
        }
        if (found.size() > 1) {
            throw new InputException(found.size() + " sweep points have this result; choose one by "
                    + Names.list(found.get(0).point().keySet()));
        }
        return found.get(0);
    }

    /** Whether the run was stopped early, so that these are the results of fewer replicates than it was asked for. */
    public boolean isPartial() {
        return partial;
    }

    /** How the data were read, who was left out, and what the methods assume. The wording may change. */
    public List<String> notes() {
        return notes;
    }

    /** Signs that the study does not say what its author meant, or that its files were edited. The wording may change. */
    public List<String> warnings() {
        return warnings;
    }

    private static List<Result> keep(List<Result> rows, String kind, String wanted, Function<Result, String> key) {
        List<Result> kept =
                rows.stream().filter(row -> key.apply(row).equals(wanted)).toList();
        if (kept.isEmpty()) {
            throw new InputException(Names.unknown(
                    kind, wanted, rows.stream().map(key).distinct().toList()));
        }
        return kept;
    }
}
