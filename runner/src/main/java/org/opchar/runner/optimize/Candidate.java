package org.opchar.runner.optimize;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.text.InputException;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.scenarios.study.Goal;
import org.opchar.scenarios.study.Hypothesis;

/** One choice of one row, with all that one seed has shown of it. */
final class Candidate {
    final Map<String, Double> choice;
    final Survey power;
    final Survey floor;
    final Survey type1;

    private final Space space;
    private final Readings readings;
    private final boolean hasDesigns;
    private @Nullable InputException impossible;

    /** Makes the candidates of one seed. */
    static final class Maker {
        private final Space space;
        private final Readings readings;
        private final boolean hasDesigns;
        private final Survey.Field power;
        private final Survey.Field floor;
        private final Survey.Field type1;

        Maker(Space space, Readings readings, boolean hasDesigns) {
            this.space = space;
            this.readings = readings;
            this.hasDesigns = hasDesigns;
            power = new Survey.Field(
                    Hypothesis.H1,
                    space.ofPower(),
                    false,
                    Limit.atLeast(space.goal().power()));
            floor = new Survey.Field(
                    Hypothesis.H1,
                    space.goal().minPower().isPresent() ? space.grid(Hypothesis.H1) : List.of(),
                    true,
                    Limit.atLeast(space.goal().minPower().orElse(0)));
            type1 = new Survey.Field(
                    Hypothesis.H0,
                    space.grid(Hypothesis.H0),
                    true,
                    Limit.atMost(space.goal().maxType1()));
        }

        Candidate of(Map<String, Double> choice) {
            return new Candidate(this, choice);
        }
    }

    private Candidate(Maker maker, Map<String, Double> choice) {
        this.choice = choice;
        space = maker.space;
        readings = maker.readings;
        hasDesigns = maker.hasDesigns;
        power = new Survey(space, readings, choice, maker.power);
        floor = new Survey(space, readings, choice, maker.floor);
        type1 = new Survey(space, readings, choice, maker.type1);
    }

    /** The result of a test, or false from the moment that the choice turns out to be impossible. */
    boolean tries(BooleanSupplier test) {
        try {
            return impossible == null && test.getAsBoolean();
        } catch (InputException e) {
            impossible = e;
            return false;
        }
    }

    Optional<InputException> impossible() {
        return Optional.ofNullable(impossible);
    }

    boolean hasPower(Standard standard) {
        return tries(() -> power.keeps(Limit.atLeast(space.goal().power()), standard));
    }

    boolean mayKeepFloor(Standard standard) {
        OptionalDouble least = space.goal().minPower();
        return least.isEmpty() || tries(() -> floor.passesWitnesses(Limit.atLeast(least.getAsDouble()), standard));
    }

    boolean mayKeep(double ceiling, Standard standard) {
        return tries(() -> type1.passesWitnesses(Limit.atMost(ceiling), standard));
    }

    boolean seemsToKeepFloor(Standard standard) {
        OptionalDouble least = space.goal().minPower();
        return least.isEmpty() || tries(() -> floor.seemsToKeep(Limit.atLeast(least.getAsDouble()), standard));
    }

    boolean seemsToKeep(double ceiling, Standard standard) {
        return tries(() -> type1.seemsToKeep(Limit.atMost(ceiling), standard) && requireTrueNull());
    }

    boolean keepsFloor(Standard standard) {
        OptionalDouble least = space.goal().minPower();
        return least.isEmpty() || tries(() -> floor.keeps(Limit.atLeast(least.getAsDouble()), standard));
    }

    boolean keeps(double ceiling, Standard standard) {
        return tries(() -> type1.keeps(Limit.atMost(ceiling), standard) && requireTrueNull());
    }

    /** Whether its cost needs replicates. */
    boolean hasRandomCost() {
        return hasDesigns && space.goal().cost() != Goal.Cost.TRIAL_PATIENTS;
    }

    /** As far as it has been measured. */
    MonteCarloEstimate cost() {
        return expected(space.goal().cost());
    }

    /** {@code thorough} measures as for a final answer. */
    Performance performance(boolean thorough) {
        for (Survey survey : List.of(power, floor, type1)) {
            if (thorough) {
                survey.complete();
            } else {
                survey.sketch(Standard.Precision.ROUGH);
            }
        }
        requireTrueNull();
        if (hasDesigns) {
            power.extendAll(
                    (thorough ? Standard.Precision.FULL : Standard.Precision.ROUGH).replicates(readings.usual()));
        }
        Map<Goal.Cost, MonteCarloEstimate> costs = new EnumMap<>(Goal.Cost.class);
        Stream.of(Goal.Cost.values()).forEach(cost -> costs.put(cost, expected(cost)));
        return new Performance(
                choice,
                costs,
                power.worst().rate(),
                floor.isEmpty() ? MonteCarloEstimate.UNKNOWN : floor.worst().rate(),
                type1.worst().rate(),
                type1.worstSpot(),
                thorough ? Math.max(power.worst().failed(), type1.worst().failed()) : Double.NaN);
    }

    private boolean requireTrueNull() {
        if (type1.isEmpty()) {
            throw space.goal()
                    .definition()
                    .error("H0 has a true effect everywhere, so there is no type I error to limit");
        }
        return true;
    }

    /** In the setting where it is highest. */
    private MonteCarloEstimate expected(Goal.Cost cost) {
        if (cost == Goal.Cost.TRIAL_PATIENTS || !hasDesigns) {
            return MonteCarloEstimate.exact(
                    switch (cost) {
                        case TRIAL_PATIENTS, EXPECTED_PATIENTS -> space.patients(choice);
                        case EXPECTED_CONTROLS -> space.controls(choice);
                        case EXPECTED_DURATION -> Double.NaN;
                    });
        }
        return power.all().stream()
                .map(reading -> reading.expected(DesignMeasure.valueOf(cost.name())))
                .max(Comparator.comparingDouble(MonteCarloEstimate::value))
                .orElseThrow();
    }
}
