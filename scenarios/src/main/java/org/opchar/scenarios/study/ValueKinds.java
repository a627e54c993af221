package org.opchar.scenarios.study;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.opchar.core.data.OutcomeKind;
import org.opchar.scenarios.expression.Distribution;
import org.opchar.scenarios.expression.Expression;
import org.opchar.scenarios.model.Population;

/** Tells from a formula's form whether its values are binary or categories. */
final class ValueKinds {
    private final Set<String> binary = new HashSet<>(Set.of(Population.ARM));
    private final Categories categories = new Categories();
    private final Set<String> constant = new HashSet<>();
    private final OutcomeKind outcome;

    ValueKinds(Population population) {
        Stream.concat(population.lets().stream(), population.covariates().stream())
                .forEach(variable -> {
                    if (isBinary(variable.formula().expression())) {
                        binary.add(variable.name());
                    }
                    if (variable.formula().expression() instanceof Expression.Constant) {
                        constant.add(variable.name());
                    }
                    categories.define(variable.name(), variable.formula());
                });
        outcome = population.recording().censoring().isPresent()
                ? OutcomeKind.TIME_TO_EVENT
                : isBinary(population.outcome().expression()) ? OutcomeKind.BINARY : OutcomeKind.CONTINUOUS;
    }

    OutcomeKind outcome() {
        return outcome;
    }

    /** Whether the covariate is a random 0 or 1; a constant says nothing about how others may be coded. */
    boolean isBinary(String covariate) {
        return binary.contains(covariate) && !constant.contains(covariate);
    }

    /** The categories of a covariate; none if it is numeric. */
    List<String> categories(String covariate) {
        return categories.of(covariate);
    }

    private boolean isBinary(Expression expression) {
        List<Expression> arguments = expression.arguments();
        if (expression instanceof Expression.Call call) {
            return switch (call.operator()) {
                case IF -> isBinary(arguments.get(1)) && isBinary(arguments.get(2));
                case MULTIPLY, MIN, MAX -> isBinary(arguments.get(0)) && isBinary(arguments.get(1));
                case SUBTRACT -> arguments.get(0).equals(new Expression.Constant(1)) && isBinary(arguments.get(1));
                default -> call.operator().isLogical();
            };
        }
        return (expression instanceof Expression.Draw draw && draw.distribution() == Distribution.BERNOULLI)
                || (expression instanceof Expression.Lookup lookup
                        && lookup.column().isBinary())
                || (expression instanceof Expression.Name name && binary.contains(name.name()))
                || (expression instanceof Expression.Constant number && (number.value() == 0 || number.value() == 1));
    }
}
