package org.opchar.reports.gate;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.opchar.core.analysis.RowName;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.measures.Measure;
import org.opchar.core.measures.ScoredFit;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.stored.Looks;
import org.opchar.reports.stored.MethodRow;
import org.opchar.reports.stored.ResultsFile;
import org.opchar.reports.stored.Setting;
import org.opchar.runner.MethodResult;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.plan.StudyOverrides;
import org.opchar.scenarios.study.Check;

/** A stored {@code results.csv}, from which no measure may differ by more than Monte Carlo error. */
final class Baseline extends CheckSuite {

    private static final String FAILED_FITS = "failed_fits";

    private static final long FEWEST_TRIALS = 100;

    private final Path file;
    private final Plan plan;
    private final Map<List<Object>, Setting> settings = new LinkedHashMap<>();

    Baseline(Plan plan, Path file, Consumer<String> warnings) {
        this.file = file;
        this.plan = plan;
        if (Files.isDirectory(file)) {
            throw new InputException(file + ": this is a folder; give its results.csv");
        }
        ResultsFile stored = ResultsFile.of(file, plan.study().question().alpha(), Map.of(), plan.hasDesigns());
        if (!stored.settings().isEmpty()
                && !Set.copyOf(stored.swept()).equals(Set.copyOf(plan.study().swept()))) {
            throw new InputException(file + ": its swept parameters (" + Names.list(stored.swept())
                    + ") are not the study's (" + Names.list(plan.study().swept()) + ")");
        }
        if (plan.isExact()
                || stored.settings().stream()
                        .flatMap(setting -> setting.rows().values().stream())
                        .flatMap(cell -> cell.values().stream())
                        .anyMatch(row -> row.measures().containsKey(MethodResult.FAILURE_CHANCE))) {
            throw new InputException(file
                    + ": a baseline compares two simulations, and one of these runs is exact; use checks with equals");
        }
        stored.settings().forEach(setting -> settings.put(key(setting.scenario(), setting.point()), setting));
        if (plan.cells().stream()
                .noneMatch(cell -> plan.analyses().stream()
                        .anyMatch(analysis -> row(cell, analysis.label()).isPresent()))) {
            throw new InputException(
                    file + ": it holds none of the run's cells and methods, so nothing could be compared");
        }
        if (!plan.study().checks().isEmpty()) {
            warnings.accept("with a baseline, the study's own checks are not applied");
        }
    }

    @Override
    void gather(Results results, CheckEvaluator judge) {
        Set<List<Object>> compared = new HashSet<>();
        for (Results.CellResult result : results.cells()) {
            Cell cell = result.cell();
            for (MethodResult method : result.methods()) {
                String label = method.analysis().label();
                compared.add(List.of(key(cell.scenario(), cell.point()), cell.hypothesis(), label));
                row(cell, label)
                        .ifPresentOrElse(
                                row -> compare(cell, method, results.plan().replicates(), row, judge),
                                () -> judge.add(Verdict.fault(
                                        Subject.of(BASELINE, cell, label, "every measure"),
                                        MonteCarloEstimate.UNKNOWN,
                                        "the baseline lacks it")));
            }
        }
        settings.forEach((key, setting) -> setting.rows()
                .forEach((hypothesis, rows) -> rows.keySet().stream()
                        .filter(label -> !isLeftOutByFlags(setting, label)
                                && !compared.contains(List.of(key, hypothesis, label)))
                        .forEach(label -> judge.add(Verdict.fault(
                                new Subject(
                                        BASELINE,
                                        setting.scenario(),
                                        hypothesis,
                                        setting.point(),
                                        label,
                                        "every measure"),
                                MonteCarloEstimate.UNKNOWN,
                                "the baseline has it, but the run does not")))));
    }

    private boolean isLeftOutByFlags(Setting setting, String label) {
        StudyOverrides flags = plan.overrides();
        RowName row = RowName.parse(label, plan.hasDesigns());
        return (!flags.methods().isEmpty() && !flags.methods().contains(row.method()))
                || (!flags.designs().isEmpty()
                        && Names.match(row.design(), flags.designs()).isEmpty())
                || (!flags.scenarios().isEmpty()
                        && flags.scenarios().stream()
                                .noneMatch(name -> setting.scenario().equals(name)
                                        || setting.scenario().startsWith(name + "/")))
                || flags.settings().entrySet().stream()
                        .anyMatch(set -> setting.point().containsKey(set.getKey())
                                && !Numbers.format(setting.point().get(set.getKey()))
                                        .equals(Numbers.format(set.getValue())));
    }

    private static void compare(Cell cell, MethodResult method, long replicates, MethodRow row, CheckEvaluator judge) {
        long stored = row.measures().values().iterator().next().replicates();
        Set<String> measures = new LinkedHashSet<>(method.measures().keySet());
        measures.addAll(row.measures().keySet());
        for (String measure : measures) {
            Subject subject = Subject.of(BASELINE, cell, method.analysis().label(), measure);
            MonteCarloEstimate now = method.measures().getOrDefault(measure, MonteCarloEstimate.UNKNOWN);
            MonteCarloEstimate before = row.measures().getOrDefault(measure, MonteCarloEstimate.UNKNOWN);
            Optional<DesignMeasure> ofDesign =
                    DesignMeasure.named(measure).filter(found -> !cell.designs().isEmpty());
            long fits = trials(measure, ofDesign, row, stored);
            if (ofDesign.filter(DesignMeasure::isConditional).isPresent()
                    && (Math.min(now.replicates(), fits) < FEWEST_TRIALS || Double.isNaN(before.value()))) {
                // Too few trials have it for a test, or by chance none. The chances of stopping are compared all the
                // same.
                continue;
            }
            if (Double.isNaN(before.value())
                    && Double.isNaN(row.truth())
                    && method.analysis().choice().target().isPresent()
                    && needsTruth(measure)) {
                // Release 1.0.0 knew no true hazard ratio, so its folders have nothing to compare these with.
                continue;
            }
            if (Double.isNaN(now.value()) != Double.isNaN(before.value())) {
                judge.add(Verdict.fault(
                        subject,
                        now,
                        "it has a value in " + (Double.isNaN(now.value()) ? "the baseline" : "the run") + " alone"));
            } else if (!Double.isNaN(now.value())) {
                claim(
                        subject,
                        cell,
                        now,
                        MonteCarloEstimate.stored(before.value(), before.mcse(), fits),
                        DesignMeasure.isRate(measure, !cell.designs().isEmpty()),
                        judge);
            }
        }
        claim(
                Subject.of(BASELINE, cell, method.analysis().label(), FAILED_FITS),
                cell,
                MonteCarloEstimate.rate(method.failureCount(), replicates),
                MonteCarloEstimate.rate(row.failures(), stored),
                true,
                judge);
    }

    /** The stored trials that a measure is over. Those of the estimate leave out the failed fits. */
    private static long trials(String measure, Optional<DesignMeasure> ofDesign, MethodRow row, long replicates) {
        if (ofDesign.isEmpty()) {
            return measure.equals(Measure.REJECTION_RATE.key()) ? replicates : replicates - row.failures();
        }
        boolean early = ofDesign.get() == DesignMeasure.BIAS_EARLY_EFFICACY
                || ofDesign.get() == DesignMeasure.COVERAGE_EARLY_EFFICACY;
        return early
                ? IntStream.range(1, Looks.of(row))
                        .mapToLong(look -> Looks.get(row, DesignMeasure.STOP_EFFICACY, look)
                                .count())
                        .sum()
                : replicates;
    }

    private static void claim(
            Subject subject,
            Cell cell,
            MonteCarloEstimate now,
            MonteCarloEstimate before,
            boolean rate,
            CheckEvaluator judge) {
        MonteCarloEstimate difference = MonteCarloEstimate.stored(
                now.value(),
                Math.sqrt(now.mcse() * now.mcse() + before.mcse() * before.mcse()),
                Math.min(now.replicates(), before.replicates()));
        for (boolean rise : List.of(false, true)) {
            Check.Bound bound = new Check.Bound(rise, before.value(), Double.NaN);
            Evidence evidence = rate
                    ? new RateChange(now, before, rise)
                    : MeanEvidence.of(difference, difference.replicates(), bound);
            judge.add(new Claim(subject, cell.identity(), now, bound, evidence, false));
        }
    }

    @Override
    String describe(String check) {
        return "every measure as in " + file;
    }

    @Override
    String meaning() {
        return "A pass means that no change was detected, not that there is none.";
    }

    private Optional<MethodRow> row(Cell cell, String method) {
        return Optional.ofNullable(settings.get(key(cell.scenario(), cell.point())))
                .flatMap(setting -> setting.row(cell.hypothesis(), method));
    }

    /** Swept values match as they are printed, in any order of the parameters. */
    private static List<Object> key(String scenario, Map<String, Double> point) {
        Map<String, String> printed = new HashMap<>();
        point.forEach((name, value) -> printed.put(name, Numbers.format(value)));
        return List.of(scenario, printed);
    }

    private static boolean needsTruth(String measure) {
        ScoredFit withoutTruth = new ScoredFit(true, 0, 1, -1, 1, Double.NaN);
        return Measure.named(measure)
                .filter(found -> Double.isNaN(found.of(withoutTruth)))
                .isPresent();
    }
}
