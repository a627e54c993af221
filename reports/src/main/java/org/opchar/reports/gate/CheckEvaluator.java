package org.opchar.reports.gate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.opchar.core.method.Question;
import org.opchar.core.text.Names;
import org.opchar.core.text.Numbers;
import org.opchar.reports.format.Rounding;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.source.Limits;
import org.opchar.scenarios.study.Check;

/**
 * Tests claims within a budget A for false alarms. Half goes to the K tests of single cells, at A / (2 K) each, and
 * half to the J tests that pool a claim over scenarios, at A / (2 J). Bonferroni's bound holds under any dependence.
 * Sweep points and hypotheses share random numbers, so they are never pooled.
 */
final class CheckEvaluator {

    private final double budget;
    private final List<Claim> claims = new ArrayList<>();
    private final List<Verdict> faults = new ArrayList<>();

    /** Exact sensitivity is costly, and the same for all cells with the same trials and bound. */
    private final Map<Evidence, Sensitivity> sensitivities = new HashMap<>();

    private record Sensitivity(double detectable, OptionalDouble shortfall) {}

    CheckEvaluator(double budget) {
        this.budget = budget;
    }

    void add(Claim claim) {
        claims.add(claim);
    }

    void add(Verdict fault) {
        faults.add(fault);
    }

    List<Verdict> verdicts() {
        List<Verdict> verdicts = new ArrayList<>(faults);
        double single = level(claims.stream().map(List::of).toList());
        claims.forEach(claim -> verdicts.add(judge(claim, single)));

        List<List<Claim>> pools = claims.stream()
                .collect(Collectors.groupingBy(
                        claim -> List.of(claim.subject().pooled(), claim.bound().ceiling()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .filter(pool -> pool.size() > 1)
                .toList();
        double pooled = level(pools);
        pools.forEach(pool -> verdicts.add(judge(pool, pooled)));
        return verdicts;
    }

    /** Tests of the same cells repeat each other, and count once. */
    private double level(List<List<Claim>> tests) {
        long distinct = tests.stream()
                .map(test -> {
                    Subject subject = test.get(0).subject();
                    return List.of(
                            subject.check(),
                            subject.method(),
                            subject.measure(),
                            test.get(0).bound(),
                            test.stream().map(Claim::identity).toList());
                })
                .distinct()
                .count();
        return budget / (2 * Math.max(1, distinct));
    }

    private Verdict judge(Claim claim, double level) {
        Evidence evidence = claim.evidence();
        String value = Rounding.withError(claim.measured(), "");
        if (Double.isNaN(evidence.chance())) {
            return verdict(
                    claim,
                    Verdict.Outcome.FAIL,
                    Double.NaN,
                    Double.NaN,
                    "it cannot be tested, as a Monte Carlo error is missing");
        }
        if (evidence.chance() <= level) {
            return verdict(
                    claim,
                    Verdict.Outcome.FAIL,
                    Double.NaN,
                    Double.NaN,
                    value + " is " + beyond(claim.bound()) + " beyond Monte Carlo error");
        }
        if (claim.prove() && evidence instanceof Evidence.Provable provable) {
            return proof(claim, provable, value);
        }
        Evidence design =
                evidence instanceof RateEvidence rate ? new RateEvidence(0, rate.trials(), rate.bound()) : evidence;
        Sensitivity sensitivity = sensitivities.computeIfAbsent(
                design, key -> new Sensitivity(key.detectable(level), key.shortfall(level)));
        if (sensitivity.shortfall().isEmpty()) {
            return verdict(claim, Verdict.Outcome.PASS, sensitivity.detectable(), Double.NaN, "");
        }
        double needed = sensitivity.shortfall().getAsDouble();
        return verdict(
                claim,
                Verdict.Outcome.UNDERPOWERED,
                sensitivity.detectable(),
                needed,
                (Double.isNaN(claim.bound().detect())
                                ? "a test"
                                : "detecting a true value of "
                                        + Numbers.significant(claim.bound().detect(), 6))
                        + " needs " + replicates(needed));
    }

    private static Verdict proof(Claim claim, Evidence.Provable evidence, String value) {
        double limit = evidence.confidenceLimit();
        String said =
                Double.isNaN(limit) ? "" : "the confidence limit of " + value + " is " + Numbers.significant(limit, 4);
        if (claim.bound().excess(limit) <= 0) {
            return verdict(claim, Verdict.Outcome.PASS, Double.NaN, Double.NaN, said);
        }
        if (claim.bound().excess(claim.measured().value()) >= 0) {
            return verdict(
                    claim,
                    Verdict.Outcome.FAIL,
                    Double.NaN,
                    Double.NaN,
                    "not proved: " + value + " is itself at or " + beyond(claim.bound()));
        }
        double needed = evidence.neededToProve();
        return verdict(
                claim,
                Verdict.Outcome.UNDERPOWERED,
                Double.NaN,
                needed,
                (said.isEmpty() ? "" : said + "; ") + "if the estimate is right, a proof needs " + replicates(needed));
    }

    /** An exact value needs no test. */
    static Verdict exactly(Subject subject, MonteCarloEstimate measured, Check.Bound bound) {
        boolean fails = bound.excess(measured.value()) > Question.ROUNDING;
        return new Verdict(
                subject,
                fails ? Verdict.Outcome.FAIL : Verdict.Outcome.PASS,
                measured,
                Optional.of(bound),
                Double.NaN,
                Double.NaN,
                fails ? Numbers.significant(measured.value(), 6) + " is " + beyond(bound) : "");
    }

    /** Sensitivity is judged cell by cell, so a pooled test passes or fails. */
    private static Verdict judge(List<Claim> pool, double level) {
        Claim first = pool.get(0);
        Evidence evidence =
                pool.stream().map(Claim::evidence).reduce(Evidence::plus).orElseThrow();
        int count = pool.size();
        MonteCarloEstimate mean = new MonteCarloEstimate(
                pool.stream()
                        .mapToDouble(claim -> claim.measured().value())
                        .average()
                        .orElseThrow(),
                Math.sqrt(pool.stream()
                                .mapToDouble(claim -> claim.measured().mcse()
                                        * claim.measured().mcse())
                                .sum())
                        / count,
                pool.stream().mapToLong(claim -> claim.measured().replicates()).sum());
        Check.Bound bound = new Check.Bound(
                first.bound().ceiling(),
                pool.stream()
                        .mapToDouble(claim -> claim.bound().limit())
                        .average()
                        .orElseThrow(),
                Double.NaN);
        boolean fails = evidence.chance() <= level;
        return new Verdict(
                first.subject().pooled(),
                fails ? Verdict.Outcome.FAIL : Verdict.Outcome.PASS,
                mean,
                Optional.of(bound),
                Double.NaN,
                Double.NaN,
                fails
                        ? "its mean over " + Names.count(count, "scenario") + ", " + Rounding.withError(mean, "")
                                + ", is " + beyond(bound) + " beyond Monte Carlo error"
                        : "");
    }

    private static Verdict verdict(
            Claim claim, Verdict.Outcome outcome, double detectable, double needed, String reason) {
        return new Verdict(
                claim.subject(), outcome, claim.measured(), Optional.of(claim.bound()), detectable, needed, reason);
    }

    private static String beyond(Check.Bound bound) {
        return (bound.ceiling() ? "above " : "below ") + Numbers.significant(bound.limit(), 6);
    }

    static String replicates(double needed) {
        return needed > Limits.REPLICATES
                ? "more replicates than a run may have"
                : Names.count((long) needed, "replicate");
    }
}
