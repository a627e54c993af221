package org.opchar.scenarios.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.opchar.core.design.Enrolment;
import org.opchar.core.random.RandomStream;
import org.opchar.scenarios.expression.Distribution;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.expression.Formula;
import org.opchar.scenarios.expression.Frame;
import org.opchar.scenarios.expression.RandomDraws;
import org.opchar.scenarios.model.Population.Variable;
import org.opchar.scenarios.source.Place;

/**
 * When a trial's patient enters, for the formulas that use it.
 *
 * @param used those of the {@link #NAMES} that they use; the time needs an accrual
 */
public record Entry(Set<String> used, Place place) {
    public static final String ORDER = "entry_order";
    public static final String TIME = "entry_time";
    public static final List<String> NAMES = List.of(ORDER, TIME);

    /** Not {@link #ORDER}, which a study that uses only the time may have given another meaning. */
    private static final String RANK = "entry#";

    /** The per-study values, with a column for each name used. */
    Frame columns(Frame lets, int size, Optional<Accrual.Rates> accrual, Enrolment enrolment, RandomStream stream) {
        if (used.isEmpty()) {
            return lets;
        }
        Frame frame = lets.expanded(size, new RandomDraws(stream));
        if (used.contains(ORDER)) {
            frame.put(ORDER, IntStream.rangeClosed(1, size).asDoubleStream().toArray());
        }
        if (used.contains(TIME)) {
            frame.put(TIME, accrual.orElseThrow().entries(size, enrolment, stream));
        }
        return frame;
    }

    /** The same for a patient picked at random, which is what a true effect averages over. */
    List<Variable> ofAnyPatient(int size, Optional<Accrual.Rates> accrual) {
        List<Variable> variables = new ArrayList<>();
        Expression rank = new Expression.Name(RANK);
        if (!used.isEmpty()) {
            variables.add(variable(
                    RANK,
                    new Expression.Draw(
                            Distribution.RANDOM_INTEGER,
                            List.of(new Expression.Constant(size)),
                            RandomStream.key(RANK))));
        }
        if (used.contains(ORDER)) {
            variables.add(variable(ORDER, rank));
        }
        if (used.contains(TIME)) {
            variables.add(variable("gaps#", accrual.orElseThrow().sumOfGaps(rank)));
            variables.add(variable(TIME, accrual.orElseThrow().dateAt(new Expression.Name("gaps#"))));
        }
        return variables;
    }

    private Variable variable(String name, Expression expression) {
        return new Variable(name, new Formula(expression, place));
    }
}
