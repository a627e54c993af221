package org.opchar.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.reports.format.Table;
import org.opchar.reports.planning.CalibrationTables;
import org.opchar.reports.planning.CutOffTable;
import org.opchar.reports.planning.DriftRanges;
import org.opchar.reports.stored.Request;
import org.opchar.runner.search.Calibration;
import org.opchar.scenarios.plan.Plan;

/**
 * Finds the thresholds at which the methods hold alpha. Its result is {@code calibration.csv}, or {@code cutoffs.csv}.
 *
 * @param onEstimates whether each setting gets cut-offs for the estimate, in place of one threshold for the p-value
 * @param drift the swept parameter along which to give ranges; null to have it found
 * @param mostType1 the type I error that a method must hold in such a range
 */
public record CalibrateStudy(
        StudyInput study,
        RunSettings settings,
        boolean onEstimates,
        @Nullable String drift,
        OptionalDouble mostType1) implements UseCase<Table> {
    @Override
    public Table run(Client client) throws IOException, InterruptedException {
        Bounds.requireProbability(Term.MAX_TYPE1, mostType1);
        Plan plan = study.with(settings.forSearch(study.overrides())).plan();
        return onEstimates ? cutOffs(plan, client) : thresholds(plan, client);
    }

    private Table cutOffs(Plan plan, Client client) throws IOException, InterruptedException {
        if (drift != null || mostType1.isPresent()) {
            throw new InputException("each setting has its own cut-offs, so there is no range for " + Term.DRIFT
                            + " or " + Term.MAX_TYPE1)
                    .at(Term.ON);
        }
        CutOffTable layout = new CutOffTable(plan);
        try (Execution execution = new Execution(plan, Requests.cutOffs(plan, client), settings, client)) {
            Table rows = execution.findCutOffs(layout);
            execution.publish(() -> rows);
            return rows;
        }
    }

    private Table thresholds(Plan plan, Client client) throws IOException, InterruptedException {
        Calibration.require(plan);
        CalibrationTables layout = new CalibrationTables(plan, DriftRanges.of(plan, drift, mostType1, client::note));
        Map<Term, String> own = new LinkedHashMap<>();
        if (drift != null) {
            own.put(Term.DRIFT, drift);
        }
        mostType1.ifPresent(value -> own.put(Term.MAX_TYPE1, Numbers.exact(value)));
        Request request = Requests.of(Request.CALIBRATE, plan, OptionalDouble.empty(), own, client);
        try (Execution execution = new Execution(plan, request, settings, client)) {
            Calibration calibration = execution.simulate(workers -> Calibration.of(plan, workers));
            Map<String, Table> tables = layout.of(calibration);
            Table answer = requireNonNull(tables.get(CalibrationTables.BY_METHOD));
            execution.store(calibration.nominal(), tables);
            execution.publish(() -> answer);
            return answer;
        }
    }
}
