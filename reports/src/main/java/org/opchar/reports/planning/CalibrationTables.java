package org.opchar.reports.planning;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opchar.core.analysis.Analysis;
import org.opchar.reports.format.Table;
import org.opchar.reports.format.TableBuilder;
import org.opchar.reports.stored.Setting;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.search.Calibration;
import org.opchar.runner.search.Threshold;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.OutputColumns;

/** The tables of {@code calibrate}: one row per method or variant of one, one per setting and method, and the ranges of drift. */
public final class CalibrationTables {
    public static final String BY_METHOD = "calibration.csv";
    public static final String BY_SETTING = "calibrated.csv";
    public static final String RANGES = "ranges.csv";

    private static final String NO_ALPHA = "nothing in its design follows alpha";

    private static final List<String> METHOD_COLUMNS = List.of(
            "method",
            "threshold",
            "threshold_lower",
            "threshold_upper",
            "study_alpha",
            "sides",
            "type1_error",
            "type1_error_mcse",
            "worst_setting",
            "holds",
            "power",
            "power_mcse",
            "alpha",
            "nominal_type1_error",
            "nominal_type1_error_mcse",
            "nominal_power",
            "nominal_power_mcse",
            "replicates");
    private static final List<String> SETTING_COLUMNS = List.of(
            "scenario",
            "method",
            "threshold",
            "type1_error",
            "type1_error_mcse",
            "power",
            "power_mcse",
            "benchmark",
            "power_gain",
            "power_gain_mcse",
            "sides",
            "replicates");

    private final Plan plan;
    private final Optional<DriftRanges> ranges;
    private final List<String> settingColumns;
    private final List<String> methodColumns;

    /** Refuses swept parameters that are named like its columns. */
    public CalibrationTables(Plan plan, Optional<DriftRanges> ranges) {
        this.plan = plan;
        this.ranges = ranges;
        List<String> own = new ArrayList<>(plan.columns(METHOD_COLUMNS));
        own.addAll(plan.hasDesigns() ? List.of("note") : List.of());
        methodColumns = OutputColumns.withSwept(own, plan.variants().names());
        settingColumns = OutputColumns.withSwept(
                plan.columns(SETTING_COLUMNS), plan.study().swept());
    }

    /** By file name. */
    public Map<String, Table> of(Calibration calibration) {
        List<CalibratedRates> readings = CalibratedRates.of(calibration);
        Map<String, Table> tables = new LinkedHashMap<>();
        tables.put(BY_METHOD, byMethod(calibration, readings));
        tables.put(BY_SETTING, bySetting(calibration, readings));
        ranges.ifPresent(drift -> tables.put(RANGES, drift.table(calibration, readings)));
        return tables;
    }

    private Table byMethod(Calibration calibration, List<CalibratedRates> readings) {
        TableBuilder table = new TableBuilder(methodColumns);
        readings.stream()
                .sorted(Comparator.comparingInt(CalibratedRates::method))
                .collect(Collectors.groupingBy(CalibratedRates::variant, LinkedHashMap::new, Collectors.toList()))
                .forEach((variant, own) -> {
                    Analysis analysis = plan.analyses().get(own.get(0).method());
                    Threshold threshold =
                            requireNonNull(calibration.thresholds().get(variant));
                    CalibratedRates worst = worst(own, CalibratedRates::calibrated);
                    MonteCarloEstimate type1 = worst.calibrated().type1();
                    MonteCarloEstimate nominalType1 =
                            worst(own, CalibratedRates::nominal).nominal().type1();
                    MonteCarloEstimate power = meanPower(own, CalibratedRates::calibrated);
                    MonteCarloEstimate nominalPower = meanPower(own, CalibratedRates::nominal);
                    boolean found = !Double.isNaN(threshold.value());
                    table.add(
                            List.of(
                                    analysis.row(),
                                    threshold.value(),
                                    threshold.lower(),
                                    threshold.upper(),
                                    plan.study().question().alpha(),
                                    analysis.question().sides(),
                                    type1.value(),
                                    type1.mcse(),
                                    found ? new Setting(worst.scenario(), worst.point(), Map.of()).describe() : "",
                                    calibration.holds(variant) ? 1 : 0,
                                    power.value(),
                                    power.mcse(),
                                    analysis.question().alpha(),
                                    nominalType1.value(),
                                    nominalType1.mcse(),
                                    nominalPower.value(),
                                    nominalPower.mcse(),
                                    plan.replicates()),
                            Stream.concat(
                                            Stream.of(Calibration.followsAlpha(plan, analysis) ? "" : NO_ALPHA)
                                                    .filter(note -> plan.hasDesigns()),
                                            calibration.variants().names().stream()
                                                    .map(name ->
                                                            variant.choice().getOrDefault(name, Double.NaN)))
                                    .toArray());
                });
        return table.build();
    }

    private Table bySetting(Calibration calibration, List<CalibratedRates> readings) {
        TableBuilder table = new TableBuilder(settingColumns);
        for (CalibratedRates each : readings) {
            Analysis analysis = plan.analyses().get(each.method());
            Calibration.Rate rate = each.calibrated();
            table.add(
                    List.of(
                            each.scenario(),
                            analysis.row(),
                            requireNonNull(calibration.thresholds().get(each.variant()))
                                    .value(),
                            rate.type1().value(),
                            rate.type1().mcse(),
                            rate.power().value(),
                            rate.power().mcse(),
                            plan.benchmark().method(),
                            rate.gain().value(),
                            rate.gain().mcse(),
                            analysis.question().sides(),
                            plan.replicates()),
                    each.point().values().toArray());
        }
        return table.build();
    }

    private static CalibratedRates worst(
            List<CalibratedRates> readings, Function<CalibratedRates, Calibration.Rate> rate) {
        return Collections.max(
                readings,
                Comparator.comparing(CalibratedRates::trueNull)
                        .thenComparingDouble(each -> rate.apply(each).type1().value()));
    }

    /** Over the settings with a true benefit. The mean of their MCSEs bounds the mean's, however they depend on each other. */
    private static MonteCarloEstimate meanPower(
            List<CalibratedRates> readings, Function<CalibratedRates, Calibration.Rate> rate) {
        List<MonteCarloEstimate> powers = readings.stream()
                .filter(CalibratedRates::benefit)
                .map(each -> rate.apply(each).power())
                .toList();
        return new MonteCarloEstimate(
                powers.stream().mapToDouble(MonteCarloEstimate::value).average().orElse(Double.NaN),
                powers.stream().mapToDouble(MonteCarloEstimate::mcse).average().orElse(Double.NaN),
                0);
    }
}
