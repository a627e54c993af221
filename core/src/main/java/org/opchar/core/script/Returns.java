package org.opchar.core.script;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits.Trait;
import org.opchar.core.method.Wald;
import org.opchar.core.numerics.Normal;
import org.opchar.core.text.Excerpt;
import org.opchar.core.text.InputException;
import org.opchar.core.text.Names;

/**
 * The names that a script's function returns, and how its numbers become a fit. From an estimate b with standard error s, Wald's
 * rule fills in the limits b &plusmn; z s, the statistic (benefit of b + margin) / s, and its normal p-value.
 */
public record Returns(List<String> names) {
    static final String ESTIMATE = "estimate";
    static final String SE = "se";
    static final String LOWER = "lower";
    static final String UPPER = "upper";
    static final String STATISTIC = "statistic";
    static final String P_VALUE = "p_value";

    private static final int MOST_NAMES = 200;
    private static final double SMALLEST_TAIL = 1e-15;

    /** Taken for numbers of the method's own, these would leave its real p-value or interval unused. */
    private static final Map<String, String> OTHER_SPELLINGS = Map.of(
            ESTIMATE, "est|estimate\\..+",
            SE, "std[._ ]*err(or)?|standard[._]?error|se\\..+",
            LOWER, "conf[._]low|ci[._]?low(er)?|lower[._]?cl|lcl|lower\\..+",
            UPPER, "conf[._]high|ci[._]?(upper|high)|upper[._]?cl|ucl|upper\\..+",
            P_VALUE, "p([._-]?val(ue)?)?|p_value\\..+");

    /** They give a method every trait, and serve until it has shown what it returns. */
    static final Returns USUAL = new Returns(List.of(ESTIMATE, SE));

    /** Refuses names that make no result. */
    public Returns {
        names = List.copyOf(new LinkedHashSet<>(names));
        if (names.size() > MOST_NAMES) {
            throw new InputException("it returns over " + MOST_NAMES + " numbers");
        }
        for (String wanted : List.of(ESTIMATE, SE, LOWER, UPPER, P_VALUE)) {
            for (String name : names.contains(wanted) ? List.<String>of() : names) {
                if (name.toLowerCase(Locale.ROOT).matches(wanted + "|" + OTHER_SPELLINGS.get(wanted))) {
                    throw new InputException("it returns " + Excerpt.quoted(name) + "; if that is its " + wanted
                            + ", call it so, and otherwise give it a name that cannot be mistaken for that");
                }
            }
        }
        for (String name : List.of(SE, LOWER, UPPER)) {
            requireWith(names, name, ESTIMATE);
        }
        if (!names.contains(SE)) {
            requireWith(names, LOWER, UPPER);
            requireWith(names, UPPER, LOWER);
            requireWith(names, STATISTIC, P_VALUE);
        }
    }

    private static void requireWith(List<String> names, String name, String needed) {
        if (names.contains(name) && !names.contains(needed)) {
            throw new InputException("it returns " + name + " without " + needed);
        }
    }

    /** All that any of these replies holds. */
    static Returns of(Collection<Reply> replies) {
        return new Returns(replies.stream()
                .flatMap(reply -> reply.values().keySet().stream())
                .toList());
    }

    boolean has(String name) {
        return names.contains(name);
    }

    List<String> own() {
        return names.stream().filter(name -> !isCommon(name)).toList();
    }

    private static boolean isCommon(String name) {
        return switch (name) {
            case ESTIMATE, SE, LOWER, UPPER, STATISTIC, P_VALUE -> true;
            default -> false;
        };
    }

    /** Whether its p-value is left to Wald's rule. */
    boolean testsByWald() {
        return has(SE) && !has(P_VALUE);
    }

    private boolean tests() {
        return has(P_VALUE) || has(SE);
    }

    Set<Trait> traits(boolean takesMargin) {
        List<Trait> traits = new ArrayList<>();
        if (has(ESTIMATE)) {
            traits.addAll(has(SE) ? List.of(Trait.ESTIMATES) : List.of(Trait.ESTIMATES, Trait.LACKS_STANDARD_ERROR));
        }
        if (tests()) {
            traits.addAll(List.of(Trait.TESTS_ONE_SIDED, Trait.TESTS_TWO_SIDED));
            traits.addAll(takesMargin || has(P_VALUE) ? List.of(Trait.TESTS_MARGIN) : List.of());
        }
        return Set.copyOf(traits);
    }

    /** The question's direction is that in which the estimate shows a benefit. */
    Fit fit(Reply reply, Question question) {
        Map<String, Double> values = reply.values();
        for (String name : values.keySet()) {
            if (!has(name)) {
                throw new ScriptException("it returned " + Excerpt.quoted(name) + ", beside the expected "
                        + Names.list(names) + "; list all that it may return in its argument 'returns'");
            }
        }
        Optional<String> problem = reply.error().or(() -> problem(values));
        if (problem.isPresent()) {
            return new Fit.Failure(problem.get());
        }
        double estimate = values.getOrDefault(ESTIMATE, Double.NaN);
        double error = values.getOrDefault(SE, Double.NaN);
        double limit = has(SE) ? estimate : Double.NaN;
        Fit.Estimate limits = new Fit.Estimate(estimate, error, limit, limit);
        Fit.Test test = null;
        if (error > 0 && Wald.normal(question, estimate, error) instanceof Fit.Success wald) {
            limits = requireNonNull(wald.estimate());
            test = wald.test();
        } else if (testsByWald()) {
            return Wald.NO_VARIATION;
        }
        if (tests()) {
            double p = test == null ? values.getOrDefault(P_VALUE, 1.0) : values.getOrDefault(P_VALUE, test.pValue());
            test = new Fit.Test(
                    values.getOrDefault(STATISTIC, test == null ? deviate(p, estimate, question) : test.statistic()),
                    p);
        }
        return Fit.Success.of(
                has(ESTIMATE)
                        ? new Fit.Estimate(
                                estimate,
                                error,
                                values.getOrDefault(LOWER, limits.lower()),
                                values.getOrDefault(UPPER, limits.upper()))
                        : null,
                test,
                own().stream()
                        .mapToDouble(name -> values.getOrDefault(name, Double.NaN))
                        .toArray());
    }

    /** Filling in a number that the function gives in other replicates would mix two methods in one row. */
    private Optional<String> problem(Map<String, Double> values) {
        for (String name : names) {
            double value = values.getOrDefault(name, Double.NaN);
            if (isCommon(name) && Double.isNaN(value)) {
                return Optional.of("its " + name + " is missing");
            }
            if (Double.isInfinite(value)) {
                return Optional.of("its " + name + " is infinite");
            }
        }
        if (Math.abs(values.getOrDefault(P_VALUE, 0.5) - 0.5) > 0.5 + Question.ROUNDING) {
            return Optional.of("its p_value is not from 0 to 1");
        }
        if (values.getOrDefault(SE, 0.0) < 0) {
            return Optional.of("its se is negative");
        }
        return values.getOrDefault(LOWER, Double.NaN) > values.getOrDefault(UPPER, Double.NaN)
                ? Optional.of("its lower limit is above its upper")
                : Optional.empty();
    }

    /** The normal deviate with this p-value, kept finite. A two-sided one takes the sign of the estimate's benefit. */
    private static double deviate(double p, double estimate, Question question) {
        double tail = Math.min(1 - SMALLEST_TAIL, Math.max(SMALLEST_TAIL, p / question.sides()));
        double z = Normal.inverseSurvivalProbability(tail);
        return question.sides() == 2 && question.direction().benefit(estimate) < 0 ? -z : z;
    }
}
