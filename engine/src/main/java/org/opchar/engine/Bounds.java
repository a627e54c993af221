package org.opchar.engine;

import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Numbers;
import org.opchar.core.text.Term;

/** Refuses a request's numbers that are out of range. */
final class Bounds {
    private Bounds() {}

    /** {@code expected} says in words what is {@code valid}. */
    static void require(Term term, OptionalDouble given, DoublePredicate valid, String expected) {
        given.ifPresent(value -> {
            if (!Double.isFinite(value) || !valid.test(value)) {
                throw new InputException(("expected a number " + expected).strip() + ", but found '"
                                + Numbers.format(value) + "'")
                        .at(term);
            }
        });
    }

    static void requireProbability(Term term, OptionalDouble given) {
        require(term, given, value -> value > 0 && value < 1, "between 0 and 1");
    }
}
