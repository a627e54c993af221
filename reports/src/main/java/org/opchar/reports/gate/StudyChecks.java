package org.opchar.reports.gate;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.measures.Measure;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;
import org.opchar.reports.format.Words;
import org.opchar.runner.MethodResult;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Results;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Evaluation;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Check;

/** The checks in a study file. */
final class StudyChecks extends CheckSuite {
    private final Map<String, Check> checks = new LinkedHashMap<>();

    StudyChecks(Plan plan, Consumer<String> warnings) {
        if (plan.study().checks().isEmpty()) {
            throw new InputException(
                            "the study has no checks; add some, or compare with stored results by " + Term.BASELINE)
                    .at(plan.study().source().name());
        }
        for (Check check : plan.study().checks()) {
            checks.put("check " + (checks.size() + 1), check);
            List<Cell> cells =
                    plan.cells().stream().filter(cell -> selects(check, cell)).toList();
            List<String> methods = cells.stream()
                    .flatMap(cell -> cell.analyses().stream()
                            .filter(analysis -> !analysis.isSkipped() && selects(check, cell, analysis)))
                    .flatMap(analysis -> analysis.row().cells().stream())
                    .distinct()
                    .toList();
            if (methods.isEmpty() || cells.isEmpty()) {
                throw new InputException("this check selects no " + (cells.isEmpty() ? "cell" : "method")
                                + " of the run, so it could not fail")
                        .at(check.place());
            }
            List<String> absent = new ArrayList<>(check.methods());
            absent.addAll(check.designs());
            absent.removeAll(methods);
            Set<String> scenarios = cells.stream().map(Cell::scenario).collect(Collectors.toSet());
            check.scenarios().stream().filter(name -> !scenarios.contains(name)).forEach(absent::add);
            check.at()
                    .forEach((name, values) -> values.stream()
                            .filter(value -> cells.stream()
                                    .noneMatch(cell -> value.equals(cell.point().get(name))))
                            .forEach(value -> absent.add(name + " = " + Numbers.format(value))));
            if (!absent.isEmpty()) {
                warnings.accept(
                        check.place() + ": the run leaves out " + Names.list(absent) + ", which this check names");
            }
        }
    }

    @Override
    void gather(Results results, CheckEvaluator judge) {
        checks.forEach((name, check) -> results.cells().stream()
                .filter(cell -> selects(check, cell.cell()))
                .forEach(cell -> cell.methods().stream()
                        .filter(method -> selects(check, cell.cell(), method.analysis()))
                        .forEach(method -> gather(
                                name, check, cell.cell(), method, results.plan().evaluation(), judge))));
    }

    private static void gather(
            String name, Check check, Cell cell, MethodResult method, Evaluation evaluation, CheckEvaluator judge) {
        long replicates = evaluation.replicates();
        Subject subject = Subject.of(name, cell, method.analysis().label(), check.measure());
        MonteCarloEstimate measured = method.measures().getOrDefault(check.measure(), MonteCarloEstimate.UNKNOWN);
        double failed = evaluation instanceof Evaluation.Enumerated
                ? requireNonNull(method.measures().get(MethodResult.FAILURE_CHANCE))
                        .value()
                : (double) method.failureCount() / replicates;
        if (failed > check.allowedFailures()) {
            judge.add(Verdict.fault(
                    subject,
                    measured,
                    Names.count(method.failureCount(), "fit") + " failed (" + Words.percent(failed)
                            + "), and allow_failures is " + Numbers.format(check.allowedFailures())));
        } else if (Double.isNaN(measured.value())) {
            judge.add(Verdict.fault(subject, measured, "the measure has no value here"));
        } else if (measured.isExact()) {
            check.bounds().forEach(bound -> judge.add(CheckEvaluator.exactly(subject, measured, bound)));
        } else {
            for (Check.Bound bound : check.bounds()) {
                Evidence evidence =
                        DesignMeasure.isRate(check.measure(), !cell.designs().isEmpty())
                                ? new RateEvidence(measured.count(), measured.replicates(), bound)
                                : MeanEvidence.of(measured, replicates, bound);
                judge.add(new Claim(subject, cell.identity(), measured, bound, evidence, check.prove()));
            }
        }
    }

    @Override
    String describe(String name) {
        Check check = requireNonNull(checks.get(name));
        return check.measure() + " "
                + Words.and(check.bounds().stream()
                        .map(bound -> (bound.ceiling() ? "at most " : "at least ") + Numbers.format(bound.limit()))
                        .toList())
                + (check.hypotheses().size() == 1
                        ? " under " + check.hypotheses().get(0)
                        : "")
                + (check.prove() ? ", to be proved" : "")
                + " (line " + check.place().line() + ")";
    }

    @Override
    String meaning() {
        long proofs = checks.values().stream().filter(Check::prove).count();
        return ((proofs == checks.size() ? "" : "A pass means that no excess was detected, not that there is none. ")
                        + (proofs == 0
                                ? ""
                                : "With prove, a pass means that every one-sided 95% confidence limit is within the bound."))
                .strip();
    }

    private static boolean selects(Check check, Cell cell) {
        return check.selects(cell.scenario(), cell.hypothesis(), cell.point());
    }

    private static boolean selects(Check check, Cell cell, Analysis analysis) {
        boolean measured = analysis.quantities().contains(check.measure())
                || Keywords.find(Measure.class, check.measure())
                        .filter(measure -> measure.appliesTo(analysis.traits()))
                        .isPresent()
                || cell.designOf(analysis).stream()
                        .flatMap(design -> DesignMeasure.of(design.protocol(), analysis.traits()).stream())
                        .anyMatch(measure -> measure.key().equals(check.measure()));
        return measured
                && (check.methods().isEmpty()
                        || check.methods().contains(analysis.row().method()))
                && (check.designs().isEmpty()
                        || check.designs().contains(analysis.row().design()));
    }
}
