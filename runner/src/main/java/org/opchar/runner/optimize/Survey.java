package org.opchar.runner.optimize;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.opchar.core.text.Numbers;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Goal;
import org.opchar.scenarios.study.Hypothesis;

/** One choice's rejection rates over some spots, and the search for the worst of them, also between the grid's points. */
final class Survey {
    /** Enough to tell which spots to judge first. */
    private static final long GLANCE = 128;

    /** Each halves the distance to the peak. */
    private static final int EXACT_HALVINGS = 12;

    private static final int SIMULATED_HALVINGS = 2;
    private static final int EXACT_PEAKS = 5;
    private static final int SIMULATED_PEAKS = 2;
    private static final int MOST_JUDGED = 3;

    /** A simulated peak below this share of the errors allowed cannot hide a breach between its neighbours. */
    private static final double NEAR = 0.75;

    private final Space space;
    private final Readings readings;
    private final Map<String, Double> choice;
    private final Field field;
    private final Map<Spot, Readings.Reading> measured = new LinkedHashMap<>();
    private final Set<Spot> leftOut = new HashSet<>();

    /**
     * What all choices share: the spots under one hypothesis, and those where choices have lately done worst.
     *
     * @param judgesTruth whether a spot is left out if the hypothesis is not there what its name says
     * @param allowed the chance of a wrong decision that the study's own limit allows
     */
    record Field(Hypothesis hypothesis, List<Spot> grid, boolean judgesTruth, double allowed, Deque<Spot> witnesses) {
        private static final int MOST_WITNESSES = 2;

        Field(Hypothesis hypothesis, List<Spot> grid, boolean judgesTruth, Limit limit) {
            this(hypothesis, grid, judgesTruth, limit.allowed(), new ArrayDeque<>());
        }

        void witness(Spot spot) {
            witnesses.remove(spot);
            witnesses.addFirst(spot);
            if (witnesses.size() > MOST_WITNESSES) {
                witnesses.removeLast();
            }
        }
    }

    Survey(Space space, Readings readings, Map<String, Double> choice, Field field) {
        this.space = space;
        this.readings = readings;
        this.choice = choice;
        this.field = field;
    }

    /** Whether it keeps the limit where other choices did worst, which is cheap and rules out most. */
    boolean passesWitnesses(Limit limit, Standard standard) {
        if (field.witnesses().isEmpty()) {
            glance();
            warn(this);
        }
        return List.copyOf(field.witnesses()).stream().allMatch(spot -> keepsAt(spot, limit, standard));
    }

    /** Whether it keeps the limit everywhere. */
    boolean keeps(Limit limit, Standard standard) {
        glance();
        if (!keepsSoFar(limit, standard)) {
            return false;
        }
        // A simulation looks between the grid's points only for an answer: see complete.
        if (readings.isExact()) {
            climb();
        }
        return keepsSoFar(limit, standard);
    }

    /** The same for a search, which holds only the spots that look worst to the standard. A confirmation holds them all to it. */
    boolean seemsToKeep(Limit limit, Standard standard) {
        if (readings.isExact()) {
            return keeps(limit, standard);
        }
        glance();
        Set<Spot> judged = new HashSet<>();
        for (Spot spot : worstFirst(measured.keySet().stream())) {
            if (!keepsAt(spot, limit, judged.isEmpty() ? standard : Standards.SCREEN)) {
                return false;
            }
            judged.add(spot);
        }
        judged.clear();
        while (!isEmpty() && judged.size() < MOST_JUDGED && judged.add(worstSpot())) {
            if (!keepsAt(worstSpot(), limit, standard)) {
                return false;
            }
        }
        warn(this);
        return true;
    }

    /** Tells the choices of another seed where this one does worst. */
    void warn(Survey other) {
        if (!isEmpty()) {
            other.field.witness(worstSpot());
        }
    }

    /** Measures until no spot with few replicates could well be the worst, and then between the grid's points. */
    void complete() {
        glance();
        settle(2, Standard.Precision.ROUGH);
        settle(0, Standard.Precision.FULL);
        climb();
        settle(0, Standard.Precision.FULL);
    }

    /** The same more cheaply: only the spot that looks worst gets this precision. */
    void sketch(Standard.Precision precision) {
        glance();
        if (readings.isExact()) {
            climb();
        }
        settle(0, precision);
    }

    /** Whether it has no spot that counts, once it has been judged. */
    boolean isEmpty() {
        return measured.isEmpty();
    }

    /** Of those measured, of which there must be one. Among equals, the first. */
    Spot worstSpot() {
        return worst(spot -> error(spot, 0));
    }

    Readings.Reading worst() {
        return at(worstSpot());
    }

    /** The chance of a wrong decision at the worst spot so far, which only more spots can raise much. */
    double worstError() {
        return isEmpty() ? 0 : error(worstSpot(), 0);
    }

    Collection<Readings.Reading> all() {
        return measured.values();
    }

    /** Gives every spot at least so many replicates. */
    void extendAll(long replicates) {
        field.grid().forEach(spot -> measure(spot).ifPresent(reading -> reading.extendTo(replicates)));
    }

    private void glance() {
        extendAll(field.grid().size() == 1 ? 1 : Math.min(GLANCE, readings.usual()));
    }

    private boolean keepsSoFar(Limit limit, Standard standard) {
        return worstFirst(measured.keySet().stream()).stream().allMatch(spot -> keepsAt(spot, limit, standard));
    }

    private boolean keepsAt(Spot spot, Limit limit, Standard standard) {
        boolean keeps =
                measure(spot).map(reading -> reading.keeps(limit, standard)).orElse(true);
        if (!keeps) {
            field.witness(spot);
        }
        return keeps;
    }

    /** Extends whichever spot looks worst, given so many standard errors of doubt, until that one has the precision. */
    private void settle(double doubt, Standard.Precision precision) {
        long enough = precision.replicates(readings.usual());
        while (!isEmpty()) {
            Readings.Reading top = at(worst(spot -> error(spot, at(spot).has(enough) ? 0 : doubt)));
            if (top.has(enough)) {
                return;
            }
            top.extend();
        }
    }

    /** Closes in on each of the grid's highest peaks. */
    private void climb() {
        boolean exact = readings.isExact();
        List<Spot> peaks = worstFirst(field.grid().stream()
                .filter(measured::containsKey)
                .filter(spot -> neighbours(spot, 1).stream()
                        .filter(measured::containsKey)
                        .allMatch(other -> error(other, 0) <= error(spot, 0))));
        double lowest = exact || peaks.isEmpty() ? 0 : NEAR * Math.max(field.allowed(), error(peaks.get(0), 0));
        for (Spot peak : peaks.subList(0, Math.min(peaks.size(), exact ? EXACT_PEAKS : SIMULATED_PEAKS))) {
            if (error(peak, 0) >= lowest || peak.equals(peaks.get(0))) {
                int halvings = exact ? EXACT_HALVINGS : error(peak, 0) >= lowest ? SIMULATED_HALVINGS : 1;
                Spot best = peak;
                for (int halving = 1; halving <= halvings; halving++) {
                    best = ascend(best, 1.0 / (1 << halving));
                }
            }
        }
    }

    /** Moves by this share of the grid's step while that makes things worse. */
    private Spot ascend(Spot from, double share) {
        List<Spot> around = new ArrayList<>(List.of(from));
        neighbours(from, share).stream()
                .filter(spot -> measure(spot).isPresent())
                .forEach(around::add);
        if (around.size() > 1) {
            around.forEach(spot -> at(spot).extendTo(readings.usual()));
        }
        Spot best = worstFirst(around.stream()).get(0);
        // Along one axis, the spot beyond the best has been tried at the step before.
        return best.equals(from) || from.unknowns().size() == 1 ? best : ascend(best, share);
    }

    private List<Spot> neighbours(Spot spot, double share) {
        List<Spot> neighbours = new ArrayList<>();
        spot.unknowns().forEach((name, value) -> {
            Goal.Unknown unknown = requireNonNull(space.goal().against().get(name));
            if (unknown.isRange()) {
                BigDecimal step = Numbers.decimal(unknown.values().get(1))
                        .subtract(Numbers.decimal(unknown.values().get(0)))
                        .multiply(Numbers.decimal(share));
                Stream.of(step.negate(), step)
                        .map(move -> Numbers.decimal(value).add(move).doubleValue())
                        .filter(moved -> moved >= unknown.lowest() && moved <= unknown.highest())
                        .forEach(moved -> neighbours.add(spot.with(name, moved)));
            }
        });
        return neighbours;
    }

    private Optional<Readings.Reading> measure(Spot spot) {
        if (!measured.containsKey(spot) && !leftOut.contains(spot)) {
            if (!field.judgesTruth() || space.counts(field.hypothesis(), choice, spot)) {
                measured.put(spot, readings.of(space.cell(field.hypothesis(), choice, spot)));
            } else {
                leftOut.add(spot);
            }
        }
        return Optional.ofNullable(measured.get(spot));
    }

    private Readings.Reading at(Spot spot) {
        return requireNonNull(measured.get(spot));
    }

    private double error(Spot spot, double doubt) {
        MonteCarloEstimate rate = at(spot).rate();
        double error = field.hypothesis() == Hypothesis.H0 ? rate.value() : 1 - rate.value();
        // One more error than was seen keeps a rate of 0 from passing for certain.
        return doubt == 0
                ? error
                : error + doubt * Math.sqrt((error * (1 - error) + 1.0 / rate.replicates()) / rate.replicates());
    }

    private Spot worst(ToDoubleFunction<Spot> badness) {
        return Collections.max(measured.keySet(), Comparator.comparingDouble(badness));
    }

    private List<Spot> worstFirst(Stream<Spot> spots) {
        return spots.sorted(Comparator.comparingDouble(spot -> -error(spot, 0))).toList();
    }
}
