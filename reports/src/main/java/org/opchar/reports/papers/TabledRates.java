package org.opchar.reports.papers;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.opchar.core.models.contrasts.TwicePower;
import org.opchar.core.models.contrasts.Variances;
import org.opchar.core.numerics.Binomial;
import org.opchar.reports.gate.CheckSuite;
import org.opchar.runner.MonteCarloEstimate;

/**
 * Judges a paper's tables of rates, each of which has its own number of replicates. Hundreds are compared, so they share the
 * gate's budget for false alarms, and get exact tests, which stay right near 0 and 1.
 */
final class TabledRates {
    static final String FORMULA = "formula";

    private final Paper paper;

    /** For each side of each comparison. */
    private final double level;

    TabledRates(Paper paper) {
        this.paper = paper;
        level = CheckSuite.FALSE_ALARMS
                / (2.0
                        * paper.statements().stream()
                                .filter(statement -> !statement.measure().equals(FORMULA))
                                .count());
    }

    Comparison judge(Statement statement, MonteCarloEstimate ours) {
        boolean formula = statement.measure().equals(FORMULA);
        if (Double.isNaN(ours.value()) || (!formula && ours.replicates() < 2)) {
            return new Comparison(
                    statement, ours, MonteCarloEstimate.UNKNOWN, Double.NaN, Comparison.Verdict.NOT_RUN, "");
        }
        double rounding = statement.value().ulp().doubleValue() / 2;
        double stated = statement.value().doubleValue();
        double nearest = Math.max(stated - rounding, Math.min(stated + rounding, ours.value()));
        boolean agrees = formula ? nearest == ours.value() : chance(ours, nearest, statement.replicates()) > level;
        return new Comparison(
                statement,
                ours,
                MonteCarloEstimate.UNKNOWN,
                formula ? rounding : Double.NaN,
                agrees ? Comparison.Verdict.AGREES : Comparison.Verdict.DIFFERS,
                paper.reasons().getOrDefault(statement.reason(), agrees ? "" : Comparison.NO_REASON));
    }

    /** Of a gap at least this large in its direction. A rate from 0 replicates is exact. */
    private static double chance(MonteCarloEstimate ours, double rate, long replicates) {
        boolean above = ours.value() > rate;
        if (replicates == 0) {
            return above
                    ? Binomial.upperTail(ours.count(), ours.replicates(), rate)
                    : Binomial.lowerTail(ours.count(), ours.replicates(), rate);
        }
        long count = Math.round(rate * replicates);
        return above
                ? Binomial.fisherUpperTail(ours.count(), ours.replicates(), count, replicates)
                : Binomial.fisherUpperTail(count, replicates, ours.count(), ours.replicates());
    }

    /** The power of a test of the study testing-twice, whose groups are in the ratio 2:1:3 with an SD of 1 and a bias of 0.2. */
    static MonteCarloEstimate byFormula(Statement statement) {
        Function<String, Double> at = name -> requireNonNull(statement.at().get(name));
        double treated = at.apply("n1");
        TwicePower design = new TwicePower(
                new Variances(1 / treated, 2 / treated, 2 / (3 * treated)),
                at.apply("theta"),
                0.2,
                at.apply("delta0"),
                0.025);
        double power = design.powerOf(
                statement.method().replace("-opt", ""),
                statement.method().endsWith("-opt") ? design.optimalWeight() : 0.25);
        return MonteCarloEstimate.exact(power);
    }
}
