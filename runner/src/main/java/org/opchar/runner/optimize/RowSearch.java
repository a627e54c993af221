package org.opchar.runner.optimize;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.method.Question;
import org.opchar.core.text.Numbers;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.ReplicateStreams;
import org.opchar.runner.Workers;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Goal;

/** Finds one row's cheapest choice, confirms it, and traces its frontier. */
final class RowSearch {
    /** The risks of the confirmations in turn, which add up to {@link Optimum#RISK}. */
    private static final double[] RISKS = {0.025, 0.005, 0.005, 0.005, 0.005, 0.005};

    private static final Standard SEARCH = new Standard.Proof(0.1, 0.1, 3);

    /** Once a confirmation has failed, close calls are no longer worth another. */
    private static final Standard STRICT_SEARCH = new Standard.Proof(0.01, 0.1, 4);

    private static final double CONFIRMATION_GIVES_UP = 0.001;
    private static final int LONGEST_CONFIRMATION = 6;

    /** The frontier's ceilings, in multiples of alpha. */
    private static final List<Double> CEILINGS = List.of(1.0, 1.2, 1.6, 2.0, 3.0, 4.0, 6.0);

    private static final int FINALISTS = 3;
    private static final int ALL = Integer.MAX_VALUE;

    private final Plan plan;
    private final Goal goal;
    private final Analysis row;
    private final Workers workers;
    private final Space space;
    private final List<Readings> seeds = new ArrayList<>();
    private final List<Candidate> candidates;
    private final Ranking ranking;
    private final Set<Candidate> refuted = new HashSet<>();

    private record Found(Candidate candidate, int tier) {}

    /** {@code found} is empty if the row is infeasible. */
    private record Answer(
            Optimum.Status status,
            Optional<Found> found,
            Optional<Performance> performance,
            Optional<Optimum.Bound> unmet) {}

    RowSearch(Plan plan, Goal goal, Analysis row, Workers workers) {
        this.plan = plan;
        this.goal = goal;
        this.row = row;
        this.workers = workers;
        space = new Space(plan, goal, row);
        Candidate.Maker maker = maker(ReplicateStreams.searchSeed(plan.seed()));
        candidates = space.choices().stream().map(maker::of).toList();
        ranking = new Ranking(candidates, plan.replicates());
    }

    Optimum find() {
        Answer answer = confirmed().or(this::unconfirmed).orElseGet(this::nearest);
        Optional<Map<String, Double>> cheaper = answer.found()
                .filter(found -> !plan.isExact())
                .flatMap(found ->
                        first(0, found.tier(), goal.maxType1(), Standards.POSSIBLE, Standards.POSSIBLE, Set.of()))
                .map(found -> found.candidate().choice);
        List<Optimum.Step> frontier = frontier(answer);
        return new Optimum(
                row,
                answer.status(),
                answer.performance(),
                answer.unmet(),
                cheaper,
                frontier,
                seeds.stream().mapToLong(Readings::spent).sum(),
                candidates.stream()
                        .flatMap(candidate -> candidate.impossible().stream())
                        .map(problem -> String.valueOf(problem.getMessage()))
                        .toList());
    }

    private Optional<Answer> confirmed() {
        int from = 0;
        for (int attempt = 0; attempt < RISKS.length; attempt++) {
            Standard standard = attempt == 0 ? SEARCH : STRICT_SEARCH;
            Optional<Found> found = first(from, ALL, goal.maxType1(), standard, standard, refuted);
            if (found.isEmpty()) {
                break;
            }
            Candidate fresh = fresh(found.get().candidate(), attempt);
            Standard proof = new Standard.Proof(RISKS[attempt], CONFIRMATION_GIVES_UP, LONGEST_CONFIRMATION);
            // Measuring for the table may turn up spots, or replicates, that the first test did not see.
            if (keepsAll(fresh, proof) && measure(fresh, true).isPresent() && keepsAll(fresh, proof)) {
                return Optional.of(new Answer(Optimum.Status.REACHED, found, measure(fresh, true), Optional.empty()));
            }
            refuted.add(found.get().candidate());
            // The next attempt has a seed of its own, so the search may learn from this one.
            fresh.type1.warn(found.get().candidate().type1);
            fresh.floor.warn(found.get().candidate().floor);
            from = found.get().tier();
        }
        return Optional.empty();
    }

    /** A choice whose power is shown goes before one where that is a close call too. */
    private Optional<Answer> unconfirmed() {
        return first(0, ALL, goal.maxType1(), SEARCH, Standards.POSSIBLE, Set.of())
                .or(() -> first(0, ALL, goal.maxType1(), Standards.POSSIBLE, Standards.POSSIBLE, Set.of()))
                .flatMap(found -> measure(fresh(found.candidate(), 0), true)
                        .map(measured -> new Answer(
                                Optimum.Status.UNCONFIRMED,
                                Optional.of(found),
                                Optional.of(measured),
                                Optional.of(tightest(measured)))));
    }

    /** The limits are taken in turn, and the first that leaves no choice binds. */
    private Answer nearest() {
        List<Candidate> powered = candidates.stream()
                .filter(each -> each.hasPower(Standards.POSSIBLE))
                .toList();
        List<Candidate> floored = powered.stream()
                .filter(each ->
                        plan.isExact() ? each.keepsFloor(Standards.POSSIBLE) : each.mayKeepFloor(Standards.POSSIBLE))
                .toList();
        Optimum.Bound unmet = powered.isEmpty()
                ? Optimum.Bound.POWER
                : floored.isEmpty() ? Optimum.Bound.MIN_POWER : Optimum.Bound.MAX_TYPE1;
        Optional<Performance> nearest = (switch (unmet) {
                    case POWER -> leastBad(candidates, each -> each.power);
                    case MIN_POWER -> leastBad(powered, each -> each.floor);
                    case MAX_TYPE1 -> leastBad(floored, each -> each.type1);
                })
                .flatMap(best -> measure(fresh(best, 0), true));
        return new Answer(Optimum.Status.INFEASIBLE, Optional.empty(), nearest, nearest.map(any -> unmet));
    }

    /** The first candidate in these tiers that keeps the limits; in a tier, the most powerful. */
    private Optional<Found> first(
            int from, int before, double ceiling, Standard ofPower, Standard ofType1, Set<Candidate> passedOver) {
        for (int index = from; index < before && ranking.tier(index).isPresent(); index++) {
            List<Candidate> hopeful = ranking.tier(index).orElseThrow().stream()
                    .filter(each -> !passedOver.contains(each)
                            && each.mayKeep(ceiling, Standards.SCREEN)
                            && each.hasPower(ofPower)
                            && each.mayKeep(ceiling, ofType1)
                            && each.mayKeepFloor(ofPower))
                    .toList();
            for (Candidate each : mostPowerfulFirst(hopeful)) {
                if (each.seemsToKeepFloor(ofPower) && each.seemsToKeep(ceiling, ofType1)) {
                    return Optional.of(new Found(each, index));
                }
            }
        }
        return Optional.empty();
    }

    private List<Candidate> mostPowerfulFirst(List<Candidate> equals) {
        return equals.size() < 2
                ? equals
                : equals.stream()
                        .filter(each -> each.tries(() -> {
                            each.power.sketch(Standard.Precision.FULL);
                            return true;
                        }))
                        .sorted(Comparator.comparingDouble(each -> each.power.worstError()))
                        .toList();
    }

    /** The spots measured so far bound each one's worst case, so only those that lead are measured in full. */
    private Optional<Candidate> leastBad(List<Candidate> among, Function<Candidate, Survey> survey) {
        Comparator<Candidate> byError =
                Comparator.comparingDouble(each -> survey.apply(each).worstError());
        List<Candidate> left = among.stream()
                .filter(each -> each.impossible().isEmpty())
                .sorted(byError)
                .toList();
        for (long replicates = 64; !plan.isExact() && left.size() > FINALISTS; replicates *= 2) {
            // Each round costs at least what the finalists will, so that a few candidates are not told apart by noise.
            long wanted =
                    Math.min(Math.max(replicates, FINALISTS * plan.replicates() / left.size()), plan.replicates());
            left = left.stream()
                    .filter(each -> each.tries(() -> {
                        survey.apply(each).all().forEach(reading -> reading.extendTo(wanted));
                        return true;
                    }))
                    .sorted(byError)
                    .limit(Math.max(FINALISTS, left.size() / 2))
                    .toList();
        }
        Optional<Candidate> best = Optional.empty();
        for (Candidate each : left) {
            Predicate<Candidate> beats = other -> byError.compare(each, other) < 0;
            if (best.stream().allMatch(beats)
                    && each.tries(() -> {
                        survey.apply(each).sketch(Standard.Precision.FULL);
                        return true;
                    })
                    && best.stream().allMatch(beats)) {
                best = Optional.of(each);
            }
        }
        return best;
    }

    /** It works outwards from the study's own ceiling, as a looser one never costs more, and a stricter one never less. */
    private List<Optimum.Step> frontier(Answer answer) {
        // Without borrowing, patients buy no type I error, so the first size with a lucky estimate would pass noise off
        // as a price.
        Standard ofType1 = Optimization.borrows(plan, row) ? Standards.ESTIMATE : Standards.LENIENT;
        BigDecimal alpha = Numbers.decimal(plan.study().question().alpha());
        NavigableSet<Double> ceilings = CEILINGS.stream()
                .map(times -> alpha.multiply(Numbers.decimal(times)).doubleValue())
                .filter(ceiling -> ceiling < 1)
                .collect(Collectors.toCollection(TreeSet::new));
        NavigableMap<Double, Optimum.Step> steps = new TreeMap<>();
        steps.put(goal.maxType1(), step(goal.maxType1(), answer.found(), answer));
        Optional<Found> last = answer.found();
        for (double ceiling : ceilings.tailSet(goal.maxType1(), false)) {
            Optional<Found> before = last;
            last = first(0, last.map(found -> found.tier() + 1).orElse(ALL), ceiling, SEARCH, ofType1, Set.of())
                    .or(() -> before);
            steps.put(ceiling, step(ceiling, last, answer));
        }
        last = answer.found();
        for (double ceiling : ceilings.headSet(goal.maxType1(), false).descendingSet()) {
            if (answer.performance()
                    .filter(measured -> measured.type1().value() > ceiling + Question.ROUNDING)
                    .isPresent()) {
                answer.found().ifPresent(found -> refuted.add(found.candidate()));
            }
            last = last.flatMap(found -> first(found.tier(), ALL, ceiling, SEARCH, ofType1, refuted));
            steps.put(ceiling, step(ceiling, last, answer));
        }
        return List.copyOf(steps.values());
    }

    private Optimum.Step step(double ceiling, Optional<Found> found, Answer answer) {
        if (found.isPresent() && found.equals(answer.found()) && ceiling >= goal.maxType1()) {
            return new Optimum.Step(ceiling, answer.status(), answer.performance());
        }
        Optional<Performance> measured = found.flatMap(each -> measure(each.candidate(), false));
        return new Optimum.Step(
                ceiling,
                measured.isEmpty()
                        ? Optimum.Status.INFEASIBLE
                        : plan.isExact() ? Optimum.Status.REACHED : Optimum.Status.UNCONFIRMED,
                measured);
    }

    private boolean keepsAll(Candidate candidate, Standard standard) {
        return candidate.hasPower(standard)
                && candidate.keeps(goal.maxType1(), standard)
                && candidate.keepsFloor(standard);
    }

    /** The limit that is kept by the fewest standard errors. */
    private Optimum.Bound tightest(Performance measured) {
        Map<Optimum.Bound, Double> margins = new EnumMap<>(Optimum.Bound.class);
        margins.put(Optimum.Bound.POWER, margin(measured.power(), Limit.atLeast(goal.power())));
        margins.put(Optimum.Bound.MAX_TYPE1, margin(measured.type1(), Limit.atMost(goal.maxType1())));
        if (!Double.isNaN(measured.minPower().value())) {
            margins.put(
                    Optimum.Bound.MIN_POWER,
                    margin(measured.minPower(), Limit.atLeast(goal.minPower().orElseThrow())));
        }
        return Collections.min(margins.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private static double margin(MonteCarloEstimate rate, Limit limit) {
        return (limit.allowed() - limit.error(rate.value())) / Math.sqrt(limit.allowed() * (1 - limit.allowed()));
    }

    private static Optional<Performance> measure(Candidate candidate, boolean thorough) {
        List<Performance> measured = new ArrayList<>();
        candidate.tries(() -> measured.add(candidate.performance(thorough)));
        return measured.stream().findFirst();
    }

    /** The same choice, on random numbers that have not been seen. */
    private Candidate fresh(Candidate found, int attempt) {
        return plan.isExact()
                ? found
                : maker(ReplicateStreams.confirmationSeed(plan.seed(), attempt)).of(found.choice);
    }

    private Candidate.Maker maker(long seed) {
        Readings readings = new Readings(plan, row.label(), seed, workers);
        seeds.add(readings);
        return new Candidate.Maker(space, readings, plan.hasDesigns());
    }
}
