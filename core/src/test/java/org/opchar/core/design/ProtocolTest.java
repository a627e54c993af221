package org.opchar.core.design;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.analysis.MethodChoice;
import org.opchar.core.analysis.Methods;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Covariate;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.design.Protocol.FutilityStops;
import org.opchar.core.method.Question;

class ProtocolTest {
    private static final int SIZE = 40;

    /** A synthetic trial, in which the first covariate numbers the patients. */
    private static final class Patients {
        final OutcomeKind kind;
        final double[] entries = new double[SIZE];
        final double[] waits = new double[SIZE];
        final double[] outcomes = new double[SIZE];
        final double[] lost = new double[SIZE];
        final boolean[] treated = new boolean[SIZE];

        Patients(OutcomeKind kind, SplittableRandom random) {
            this.kind = kind;
            for (int i = 0; i < SIZE; i++) {
                entries[i] = (i == 0 ? 0 : entries[i - 1]) + random.nextExponential();
                treated[i] = i % 2 == 0;
                redraw(i, 0, random);
            }
        }

        void redraw(int i, double atLeast, SplittableRandom random) {
            waits[i] = atLeast + 8 * random.nextExponential();
            outcomes[i] = kind.hasEvents() ? waits[i] : random.nextGaussian();
            lost[i] = random.nextInt(6) == 0 ? 1 : 0;
        }

        Trial trial() {
            Cohort trial = Cohort.of("trial", treated, outcomes, new double[][] {
                IntStream.range(0, SIZE).asDoubleStream().toArray()
            });
            Dataset data = Dataset.of(
                    kind,
                    List.of(Covariate.numeric("i")),
                    List.of(kind.hasEvents() ? trial.censoring(i -> lost[i] == 1) : trial));
            Timeline timeline = new Timeline(
                    data,
                    kind.hasEvents()
                            ? new PatientDates(entries.clone(), null, null)
                            : new PatientDates(entries.clone(), waits.clone(), lost.clone()));
            return new Trial(timeline, enrolment -> timeline, 1);
        }
    }

    private static Protocol protocol(OutcomeKind kind, Optional<StoppingRule> futility, Trigger... looks) {
        Efficacy bounds = new Efficacy(looks.length, new Efficacy.Spent(Spending.POCOCK, 0, Set.of(), SIZE));
        return new Protocol(kind, true, SIZE, 0.5, List.of(looks), SIZE, bounds, futility, Optional.empty());
    }

    private static Analysis method(String id) {
        return MethodChoice.of(Methods.load().get(id), Question.DEFAULT.withAlpha(0.3))
                .prepare();
    }

    private static List<Object> seen(Look look) {
        Cohort trial = look.data().trial();
        return List.of(
                look.time(),
                look.patients(),
                look.controls(),
                look.count(),
                look.pendingControls(),
                IntStream.range(0, trial.size())
                        .mapToObj(i -> List.<Object>of(
                                trial.covariate(0, i), trial.treated(i), trial.outcome(i), trial.event(i)))
                        .toList());
    }

    @Property(tries = 500, seed = "1")
    void aLookNeverSeesTheFuture(
            @ForAll long seed, @ForAll boolean times, @ForAll @IntRange(min = 1, max = 20) int count) {
        SplittableRandom random = new SplittableRandom(seed);
        Patients patients = new Patients(times ? OutcomeKind.TIME_TO_EVENT : OutcomeKind.CONTINUOUS, random);
        Trigger.Kind kind = List.of(
                        Trigger.Kind.PATIENTS, Trigger.Kind.TIME, times ? Trigger.Kind.EVENTS : Trigger.Kind.OUTCOMES)
                .get(random.nextInt(3));
        Protocol protocol = protocol(patients.kind, Optional.empty(), new Trigger(kind, count), Trigger.END);
        Look look = protocol.asPlanned(patients.trial(), 1);
        List<Object> before = seen(look);

        for (int i = 0; i < SIZE; i++) {
            if (patients.entries[i] > look.time()) {
                patients.entries[i] += 3;
                patients.treated[i] = random.nextBoolean();
            }
            if (patients.entries[i] + patients.waits[i] > look.time()) {
                patients.redraw(i, Math.max(0, look.time() - patients.entries[i]) + 1e-6, random);
            }
        }

        assertThat(seen(protocol.asPlanned(patients.trial(), 1))).isEqualTo(before);
        assertThat(
                        kind == Trigger.Kind.TIME
                                ? look.time()
                                : kind == Trigger.Kind.PATIENTS ? look.patients() : look.count())
                .isEqualTo(count);
    }

    /** Trial by trial, and so for the type I error too. */
    @Property(tries = 300, seed = "1")
    void futilityOnlyEverTakesARejectionAway(
            @ForAll long seed, @ForAll Futility.Quantity quantity, @ForAll boolean byAnother) {
        SplittableRandom random = new SplittableRandom(seed);
        Trial trial = new Patients(OutcomeKind.CONTINUOUS, random).trial();
        Trigger[] looks = {new Trigger(Trigger.Kind.OUTCOMES, 10), new Trigger(Trigger.Kind.PATIENTS, 35), Trigger.END};
        Futility rule = new Futility(
                quantity,
                List.of(random.nextDouble(), random.nextDouble()),
                Optional.of(method("no-borrowing")).filter(any -> byAnother),
                OptionalDouble.empty());
        Protocol with = protocol(OutcomeKind.CONTINUOUS, Optional.of(rule), looks);
        Analysis row = method("lm");
        Course without = protocol(OutcomeKind.CONTINUOUS, Optional.empty(), looks)
                .follow(row, trial, 0.3, FutilityStops.OBEYED, true);
        Course obeyed = with.follow(row, trial, 0.3, FutilityStops.OBEYED, true);

        assertThat(with.follow(row, trial, 0.3, FutilityStops.OVERRULED, true).decision())
                .isEqualTo(without.decision());
        assertThat(obeyed.decision()).isIn(Course.Decision.FUTILITY, without.decision());
        assertThat(obeyed.number()).isLessThanOrEqualTo(without.number());
    }

    @Test
    void aLookOutOfTurnOrWithoutNewsIsPassedOver() {
        Trial trial = new Patients(OutcomeKind.CONTINUOUS, new SplittableRandom(1)).trial();
        Protocol protocol = protocol(
                OutcomeKind.CONTINUOUS,
                Optional.empty(),
                new Trigger(Trigger.Kind.PATIENTS, 1),
                new Trigger(Trigger.Kind.OUTCOMES, 20),
                new Trigger(Trigger.Kind.PATIENTS, 10),
                new Trigger(Trigger.Kind.TIME, 1e6),
                Trigger.END);
        Boundary held = protocol.follow(method("lm"), trial, 1e-6, FutilityStops.OBEYED, true)
                .boundary();

        assertThat(IntStream.rangeClosed(1, 5).filter(look -> !Double.isNaN(held.at(look))))
                .containsExactly(2, 5);
    }
}
