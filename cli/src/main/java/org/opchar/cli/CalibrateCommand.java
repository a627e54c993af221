package org.opchar.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.Requests;
import org.opchar.reports.planning.CalibrationTables;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.reports.planning.DriftRanges;
import org.opchar.reports.stored.Request;
import org.opchar.runner.search.Calibration;
import org.opchar.scenarios.plan.Plan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import tech.tablesaw.api.Table;

@Command(
        name = "calibrate",
        description =
                "Finds the threshold at which each method holds alpha in all H0 cells, and the power that is left.",
        footer = "  opchar calibrate examples/drift.yaml --set n=100 --max-type1 0.07")
final class CalibrateCommand extends Subcommand {
    private static final String P_VALUE = "p-value";

    @Mixin
    private StudyArgument study = new StudyArgument();

    @Option(
            names = "--drift",
            paramLabel = "NAME",
            description = "The swept parameter along which to give each method's useful range.")
    private @Nullable String drift;

    @Option(
            names = "--max-type1",
            paramLabel = "P",
            description = "The type I error that a method must hold in that range. Default: alpha.")
    private @Nullable String mostType1;

    @Option(
            names = CutOffTable.FLAG,
            paramLabel = "WHAT",
            description = "p-value (default), or estimate for cut-offs that each setting gets from its own H0.")
    private String on = P_VALUE;

    @Mixin
    private SelectionOptions chosen = new SelectionOptions();

    @Mixin
    private RunOptions options = new RunOptions();

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        options.validateForSearch();
        OptionalDouble limit = Flags.probability("--max-type1", mostType1);
        Plan plan = Plan.of(study.load(), options.fixLength(chosen.selection()), study.methods());
        if (on.equals(CutOffTable.ESTIMATE)) {
            if (drift != null || limit.isPresent()) {
                throw new InputException(
                                "each setting has its own cut-offs, so there is no range for --drift or --max-type1")
                        .at(CutOffTable.FLAG);
            }
            CutOffTable table = new CutOffTable(plan);
            try (Execution execution =
                    new Execution(plan, Requests.cutOffs(plan), options.destination(null), options, out, err)) {
                Table rows = execution.findCutOffs(plan, table);
                execution.publish(() -> rows);
            }
            return;
        }
        if (!on.equals(P_VALUE)) {
            throw new InputException(Names.unknown("value", on, List.of(P_VALUE, CutOffTable.ESTIMATE)))
                    .at(CutOffTable.FLAG);
        }
        Calibration.require(plan);
        CalibrationTables layout = new CalibrationTables(
                plan, DriftRanges.of(plan, drift, limit, note -> Messages.print(err, "note", note)));
        Map<String, String> flags = new LinkedHashMap<>();
        if (drift != null) {
            flags.put("--drift", drift);
        }
        limit.ifPresent(value -> flags.put("--max-type1", Numbers.exact(value)));
        Request request = Requests.of(Request.CALIBRATE, plan, OptionalDouble.empty(), flags);
        try (Execution execution = new Execution(plan, request, options.destination(null), options, out, err)) {
            Calibration calibration = execution.simulate(workers -> Calibration.of(plan, workers));
            Map<String, Table> tables = layout.of(calibration);
            execution.store(calibration.nominal(), tables);
            execution.publish(() -> requireNonNull(tables.get(CalibrationTables.BY_METHOD)));
        }
    }
}
