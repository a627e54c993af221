package org.opchar.reports.planning;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.opchar.core.measures.Measure;
import org.opchar.core.text.InputException;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.stored.Setting;
import org.opchar.reports.stored.StoredRow;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Results;
import org.opchar.runner.search.CutOffs;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Hypothesis;
import org.opchar.scenarios.study.OutputColumns;

/** The table of {@code calibrate --on estimate}: a row per setting and method, with the calibrated test beside the nominal one. */
public final class CutOffTable {
    public static final String FILE = "cutoffs.csv";

    /** The flag, and its value, that ask for it. */
    public static final String ESTIMATE = "estimate";

    /** The measure that {@link #addTo} adds. Its MCSE includes the cut-offs' error, so it is not taken as a plain rate. */
    public static final String RATE = "calibrated_rate";

    private static final List<String> COLUMNS = List.of(
            "scenario",
            "method",
            "lower_cutoff",
            "upper_cutoff",
            "type1_error",
            "type1_error_mcse",
            "power",
            "power_mcse",
            "nominal_type1_error",
            "nominal_type1_error_mcse",
            "nominal_power",
            "nominal_power_mcse",
            "replicates");

    private final List<String> columns;

    /** Refuses a plan that cannot be calibrated. */
    public CutOffTable(Plan plan) {
        CutOffs.require(plan);
        columns = OutputColumns.withSwept(plan.columns(COLUMNS), plan.study().swept());
    }

    public Table of(CutOffs cutOffs) {
        Map<List<Object>, Results.CellResult> results = new HashMap<>();
        cutOffs.nominal()
                .cells()
                .forEach(result -> results.put(
                        List.of(
                                result.cell().scenario(),
                                result.cell().point(),
                                result.cell().hypothesis()),
                        result));
        TableBuilder table = new TableBuilder(columns);
        for (CutOffs.Row row : cutOffs.rows()) {
            String label = row.analysis().label();
            List<Object> cells = new ArrayList<>(
                    List.of(row.none().scenario(), row.analysis().row()));
            DoubleStream.of(row.lower(), row.upper())
                    .forEach(cutOff -> cells.add(Double.isFinite(cutOff) ? cutOff : Double.NaN));
            Stream<MonteCarloEstimate> nominal = Stream.of(Hypothesis.values())
                    .map(hypothesis -> Optional.ofNullable(results.get(
                                    List.of(row.none().scenario(), row.none().point(), hypothesis)))
                            .map(result -> result.method(label).get(Measure.REJECTION_RATE))
                            .orElse(MonteCarloEstimate.UNKNOWN));
            Stream.concat(Stream.of(row.type1(), row.power()), nominal)
                    .forEach(rate -> cells.addAll(List.of(rate.value(), rate.mcse())));
            cells.add(cutOffs.nominal().plan().replicates());
            cells.addAll(row.none().point().values());
            table.add(cells);
        }
        return table.build();
    }

    /** Gives the run's rows the measure {@link #RATE}, from its folder. */
    public static void addTo(StoredRun run, Path folder) {
        Map<List<Object>, Setting> settings = new HashMap<>();
        run.settings().forEach(setting -> settings.put(List.of(setting.scenario(), setting.point()), setting));
        StoredRow.forEach(folder.resolve(FILE), row -> {
            for (Hypothesis hypothesis : run.hypotheses()) {
                Optional.ofNullable(settings.get(List.of(row.text("scenario"), row.point(run.swept()))))
                        .flatMap(setting -> setting.row(hypothesis, run.label(row)))
                        .orElseThrow(() -> new InputException("results.csv has no such cell"))
                        .measures()
                        .put(RATE, row.measured(hypothesis == Hypothesis.H0 ? "type1_error" : "power"));
            }
        });
    }
}
