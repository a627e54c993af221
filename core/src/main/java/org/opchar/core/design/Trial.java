package org.opchar.core.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.opchar.core.random.RandomStream;

/**
 * One replicate, as the designs of one size and allocation meet it. Designs that look at the same moment share the look and its
 * fits. Not thread-safe.
 */
public final class Trial {
    /** In place of an interim look's number. */
    public static final int LAST = 0;

    private final Timeline planned;
    private final Function<Enrolment, Timeline> redraw;
    private final long analysisSeed;
    private final List<Taken> taken = new ArrayList<>();
    private final Map<Enrolment, Timeline> amended = new HashMap<>();

    private record Taken(Trigger trigger, int number, Enrolment enrolment, Look look) {}

    /** {@code redraw} evaluates the same random numbers under other arms or dates. */
    public Trial(Timeline planned, Function<Enrolment, Timeline> redraw, long analysisSeed) {
        this.planned = planned;
        this.redraw = redraw;
        this.analysisSeed = analysisSeed;
    }

    /** The methods' seed at a look. It is a plain one, so that {@code analyze} can be given it. */
    public long seedAt(int number) {
        return number == LAST
                ? analysisSeed
                : RandomStream.of(analysisSeed).split(number).generator().nextLong() >>> 1;
    }

    /** The last look falls at the end, if that comes first. */
    Look look(Trigger trigger, int number, Enrolment enrolment) {
        for (Taken earlier : taken) {
            if (earlier.number() == number
                    && earlier.trigger().equals(trigger)
                    && earlier.enrolment().equals(enrolment)) {
                return earlier.look();
            }
        }
        Timeline timeline = enrolment.keepsPatients() ? planned : amended.computeIfAbsent(enrolment, redraw);
        int size = enrolment.size();
        double own = timeline.dateOf(trigger, size);
        double date = number == LAST && trigger.kind() != Trigger.Kind.END
                ? Math.min(own, timeline.dateOf(Trigger.END, size))
                : own;
        Look look =
                new Look(date, timeline.census(date, size), () -> timeline.cut(date, size), (analysis, data, whole) -> {
                    RandomStream random = RandomStream.of(seedAt(number));
                    return whole ? analysis.run(data, random) : analysis.decide(data, random);
                });
        taken.add(new Taken(trigger, number, enrolment, look));
        return look;
    }
}
