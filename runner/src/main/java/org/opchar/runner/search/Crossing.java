package org.opchar.runner.search;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.InputException;
import org.opchar.runner.MonteCarloEstimate;

/**
 * Finds where power first reaches a target along an axis. Every value sees the same random numbers, and gets twice as
 * many replicates until it is clearly on one side of the target, so nearly all are spent near the crossing.
 */
final class Crossing {
    private static final long FIRST_REPLICATES = 100;

    /** Standard errors from a level at which a value needs no more replicates. It is looked at several times. */
    private static final double CLEAR = 3;

    /** The teeth of a binary test can reach the target again after this many values below it. */
    private static final int TOOTH = 6;

    private static final double TOOTH_HEIGHT = 0.05;
    private static final int LONGEST_SCAN = 60;
    private static final int CLIMBS = 10;

    /** An exact power is on one side of the target however near it is, so its scan goes on until it is this far away. */
    private static final double EXACT_CLEARANCE = 0.03;

    private static final int LONGEST_EXACT_SCAN = 400;

    private final Powers powers;
    private final double target;
    /** 0 if the powers are exact. */
    private final long most;

    private final NavigableMap<Long, MonteCarloEstimate> seen = new TreeMap<>();
    private final NavigableMap<Long, InputException> impossible = new TreeMap<>();
    private Axis axis;
    private long start;

    /** Counts rejections in the replicates after one number and up to another. */
    interface Trials {
        /** An impossible value is an {@link InputException}. */
        long rejections(double value, long after, long last);
    }

    /** Takes what is known of a value's power further, up to the replicate given. */
    private interface Powers {
        MonteCarloEstimate extend(double value, MonteCarloEstimate known, long last);
    }

    /** Searches at once, with at most this many replicates for any one value. */
    Crossing(Axis axis, Trials trials, double target, long most) {
        this(
                axis,
                (Powers) (value, known, last) -> MonteCarloEstimate.rate(
                        known.count() + trials.rejections(value, known.replicates(), last), last),
                target,
                most);
    }

    /** The same where the power is known exactly. An impossible value is an {@link InputException}. */
    Crossing(Axis axis, DoubleUnaryOperator power, double target) {
        this(axis, (Powers) (value, known, last) -> MonteCarloEstimate.exact(power.applyAsDouble(value)), target, 0);
    }

    private Crossing(Axis axis, Powers powers, double target, long most) {
        this.axis = axis;
        this.powers = powers;
        this.target = target;
        this.most = most;
        start = Stream.of(
                        axis.start(),
                        axis.start() + 1,
                        axis.lowest(),
                        axis.highest(),
                        axis.lowest() / 2 + axis.highest() / 2)
                .map(axis::clamp)
                .filter(index -> refine(index, FIRST_REPLICATES).isPresent())
                .findFirst()
                .orElseThrow(() -> requireNonNull(impossible.get(axis.start())));
        if (!axis.oriented()) {
            orient();
        }
        long crossing = firstReaching(target, start, axis.span());
        if (reaching().isEmpty()) {
            crossing = climb().map(peak -> firstReaching(target, peak, 1 + axis.span() / 8))
                    .orElse(crossing);
        }
        if (axis.countsPatients()) {
            scan(crossing, -1);
            scan(crossing - 1, 1);
        } else if (seen.containsKey(crossing)) {
            double margin = Normal.Z_95 * error(target, most);
            firstReaching(target - margin, crossing, 1 + axis.span() / 32);
            firstReaching(Math.min(1, target + margin), crossing, 1 + axis.span() / 32);
        }
        // The answer itself never rests on a few replicates.
        for (long index : reaching()) {
            if (refine(index, most).filter(power -> power.value() >= target).isPresent()) {
                break;
            }
        }
    }

    /** With the direction that the search found. */
    Axis axis() {
        return axis;
    }

    /** The indexes tried whose power reaches the target, in order. The first is the answer. */
    List<Long> reaching() {
        return seen.keySet().stream()
                .filter(index -> power(index).value() >= target)
                .toList();
    }

    /** Whether every value tried reaches the target, so that the true crossing lies before them all. */
    boolean isAtStart(long index) {
        return index == seen.firstKey();
    }

    /** One step after the last value before which power is clearly short of the target. */
    long lower() {
        long first = seen.keySet().stream()
                .filter(index -> side(index) >= 0)
                .findFirst()
                .orElseThrow();
        Long before = seen.lowerKey(first);
        return before == null ? first : before + 1;
    }

    /** The first value from this one on at which power is clearly above the target. */
    Optional<Long> upper(long from) {
        return seen.tailMap(from).keySet().stream()
                .filter(index -> side(index) > 0)
                .findFirst();
    }

    /** The first value from this one on after which none that was tried falls short. */
    Optional<Long> stable(long from) {
        return seen.descendingKeySet().stream()
                .takeWhile(index -> index >= from && power(index).value() >= target)
                .reduce((a, b) -> b);
    }

    /** The last possible value that was tried. */
    long last() {
        return seen.lastKey();
    }

    /** The end of the axis in a direction, or else the last value tried before an impossible one. */
    long limit(int direction) {
        if (obstacle(direction).isEmpty()) {
            return direction > 0 ? axis.highest() : axis.lowest();
        }
        return direction > 0 ? seen.lastKey() : seen.firstKey();
    }

    /** Why the nearest value beyond those tried is impossible, if one is. */
    Optional<String> obstacle(int direction) {
        return Optional.ofNullable(
                        direction > 0 ? impossible.higherEntry(seen.lastKey()) : impossible.lowerEntry(seen.firstKey()))
                .map(entry -> entry.getValue().getMessage());
    }

    MonteCarloEstimate power(long index) {
        return requireNonNull(seen.get(index));
    }

    long replicates() {
        return seen.values().stream().mapToLong(MonteCarloEstimate::replicates).sum();
    }

    /** Looks ever further to both sides, until power differs plainly. */
    private void orient() {
        double rise = 0;
        for (long gap = axis.span(); Math.abs(rise) < 0.1 && gap / 4 <= axis.highest() - axis.lowest(); gap *= 4) {
            rise = probe(axis.clamp(start + gap)) - probe(axis.clamp(start - gap));
        }
        if (rise < 0) {
            axis = axis.reversed();
            start = -start;
            negate(seen);
            negate(impossible);
        }
    }

    /** The power at the first possible value on the way from this one back to the start. */
    private double probe(long index) {
        return refine(index, 16 * FIRST_REPLICATES)
                .map(MonteCarloEstimate::value)
                .orElseGet(() -> index == start ? Double.NaN : probe(start + (index - start) / 2));
    }

    private static <T> void negate(Map<Long, T> byIndex) {
        Map<Long, T> before = new HashMap<>(byIndex);
        byIndex.clear();
        before.forEach((index, value) -> byIndex.put(-index, value));
    }

    /** Strides outwards until the level is bracketed, then bisects. The result is beyond the axis if none reaches it. */
    private long firstReaching(double level, long from, long firstGap) {
        int direction = reaches(from, level) ? -1 : 1;
        long near = from;
        long far = from;
        for (long gap = firstGap; reaches(far, level) == (direction < 0); gap *= 2) {
            near = far;
            far = axis.clamp(near + direction * gap);
            if (far == near) {
                return direction < 0 ? near : near + 1;
            }
        }
        long[] bracket = {Math.min(near, far), Math.max(near, far)};
        while (bracket[1] - bracket[0] > 1 && !isResolved(bracket[0], bracket[1])) {
            long middle = bracket[0] + (bracket[1] - bracket[0]) / 2;
            bracket[reaches(middle, level) ? 1 : 0] = middle;
        }
        return bracket[1];
    }

    /** Long strides can pass over a peak, so this closes in on the best value seen, until one reaches the target. */
    private Optional<Long> climb() {
        for (int round = 0; round < CLIMBS && fallsAfter(best()); round++) {
            long best = best();
            for (long neighbour : List.of(
                    Objects.requireNonNullElse(seen.lowerKey(best), axis.clamp(best - axis.span())),
                    requireNonNull(seen.higherKey(best)))) {
                long middle = best + (neighbour - best) / 2;
                refine(middle, 8 * FIRST_REPLICATES);
                if (settle(middle, target)
                        .filter(power -> power.value() >= target)
                        .isPresent()) {
                    return Optional.of(middle);
                }
            }
        }
        return Optional.empty();
    }

    /** The value tried that has the most power. */
    long best() {
        return Collections.max(
                seen.descendingKeySet(),
                Comparator.comparingDouble(index -> power(index).value()));
    }

    /** Whether a later value has clearly less power than both this one and the target. */
    boolean fallsAfter(long index) {
        double level = Math.min(target, power(index).value());
        return seen.tailMap(index, false).values().stream()
                .anyMatch(power -> power.value() < level - CLEAR * error(level, power.replicates()) - TOOTH_HEIGHT);
    }

    /** On a smooth curve, values whose powers are within a small part of the Monte Carlo error need not be told apart. */
    private boolean isResolved(long low, long high) {
        return !axis.countsPatients()
                && seen.containsKey(low)
                && seen.containsKey(high)
                && Math.min(power(low).replicates(), power(high).replicates()) == most
                && power(high).value() - power(low).value() < error(target, most) / 2;
    }

    /** An impossible value counts as short before the start and as enough after it, so bisection finds the edge. */
    private boolean reaches(long index, double level) {
        return settle(index, level).map(power -> power.value() >= level).orElse(index > start);
    }

    /**
     * Tries the values to one side until several in a row are clearly on that side of the target. Over 200 patients it
     * takes every second value, and so on, as the teeth are then below the Monte Carlo error.
     */
    private void scan(long from, int direction) {
        boolean exact = most == 0;
        long stride = exact ? 1 : Math.max(1, Math.abs(from) / 100);
        int clear = 0;
        Optional<MonteCarloEstimate> previous = Optional.empty();
        for (int i = 1; i <= (exact ? LONGEST_EXACT_SCAN : LONGEST_SCAN) && clear < TOOTH; i++) {
            long index = from + direction * (1 + (i - 1) * stride);
            Optional<MonteCarloEstimate> power = index == axis.clamp(index) ? settle(index, target) : Optional.empty();
            // A method that ignores these patients has the very same power everywhere.
            boolean isClear = power.isEmpty()
                    || power.equals(previous)
                    || (exact
                            ? direction * (power(index).value() - target) > EXACT_CLEARANCE
                            : side(index) == direction);
            clear = isClear ? clear + 1 : 0;
            previous = power;
        }
    }

    /** -1 if the 95% interval of the power lies below the target, 1 if above, and else 0. */
    private int side(long index) {
        double gap = power(index).value() - target;
        if (most == 0) {
            return gap < 0 ? -1 : 1;
        }
        return Math.abs(gap) > Normal.Z_95 * error(target, power(index).replicates()) ? (int) Math.signum(gap) : 0;
    }

    private Optional<MonteCarloEstimate> settle(long index, double level) {
        Optional<MonteCarloEstimate> power = refine(index, FIRST_REPLICATES);
        while (power.filter(p ->
                        p.replicates() < most && Math.abs(p.value() - level) <= CLEAR * error(level, p.replicates()))
                .isPresent()) {
            power = refine(index, 2 * power.orElseThrow().replicates());
        }
        return power;
    }

    /** Always by doubling, so that a resumed or longer search asks for the blocks that are stored. */
    private Optional<MonteCarloEstimate> refine(long index, long replicates) {
        MonteCarloEstimate power = seen.getOrDefault(index, MonteCarloEstimate.UNKNOWN);
        while ((!seen.containsKey(index) || power.replicates() < Math.min(replicates, most))
                && !impossible.containsKey(index)) {
            long last = Math.min(most, Math.max(FIRST_REPLICATES, 2 * power.replicates()));
            try {
                power = powers.extend(axis.value(index), power, last);
                seen.put(index, power);
            } catch (InputException e) {
                impossible.put(index, e);
                seen.remove(index);
            }
        }
        return Optional.ofNullable(seen.get(index));
    }

    private static double error(double rate, long replicates) {
        return replicates == 0 ? 0 : Math.sqrt(Math.max(0, rate * (1 - rate)) / replicates);
    }
}
