package org.opchar.core.design;

import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Direction;
import org.opchar.core.method.Fit;
import org.opchar.core.text.InputException;

/**
 * Two stages of one arm, as in Simon (1989), doi:10.1016/0197-2456(89)90015-9. At most r1 responders among the first n1 patients
 * stop the trial, and more than r among all n reject. A responder has the better outcome. The methods supply only estimates.
 */
public record Simon(int r1, int n1, int r, int n) implements StoppingRule, FinalTest {
    public Simon {
        if (!(0 <= r1 && r1 < n1 && n1 < n && r1 <= r && r < n)) {
            throw new InputException("it needs 0 <= r1 < n1 < n and r1 <= r < n, but has r1 = " + r1 + ", n1 = " + n1
                    + ", r = " + r + " and n = " + n);
        }
    }

    public Protocol protocol(boolean hasClock) {
        List<Trigger> looks = List.of(new Trigger(Trigger.Kind.OUTCOMES, n1), Trigger.END);
        return new Protocol(
                OutcomeKind.BINARY, hasClock, n, 1, looks, n, Efficacy.none(2), Optional.of(this), Optional.empty());
    }

    @Override
    public boolean stops(Review review) {
        return responders(review) <= r1;
    }

    @Override
    public boolean rejects(Review review, Fit fit) {
        return responders(review) > r;
    }

    private static double responders(Review review) {
        Cohort.ArmTotals arm = review.data().trial().experimental();
        return review.row.question().direction() == Direction.GREATER ? arm.sum() : arm.patients() - arm.sum();
    }
}
