package org.opchar.runner.optimize;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.design.DesignMeasure;
import org.opchar.core.design.Protocol;
import org.opchar.core.measures.Measure;
import org.opchar.core.method.Question;
import org.opchar.core.text.InputException;
import org.opchar.runner.CellTally;
import org.opchar.runner.MethodResult;
import org.opchar.runner.MonteCarloEstimate;
import org.opchar.runner.Task;
import org.opchar.runner.Workers;
import org.opchar.runner.exact.Enumeration;
import org.opchar.runner.exact.ExactRates;
import org.opchar.scenarios.plan.Cell;
import org.opchar.scenarios.plan.Plan;
import org.opchar.scenarios.study.Hypothesis;

/** One row's rejection rates on one seed, each measured only as far as it is asked for. All cells see the same random numbers. */
final class Readings {
    private static final long FIRST_REPLICATES = 32;

    private final Plan plan;
    private final String label;
    private final long seed;
    private final Workers workers;
    private final ExactRates exact;
    private final Map<List<Object>, Reading> known = new HashMap<>();
    private long spent;

    Readings(Plan plan, String label, long seed, Workers workers) {
        this.plan = plan;
        this.label = label;
        this.seed = seed;
        this.workers = workers;
        exact = new ExactRates(workers);
    }

    boolean isExact() {
        return plan.isExact();
    }

    /** The study's replicates. */
    long usual() {
        return plan.replicates();
    }

    /** The data sets simulated or reused so far. */
    long spent() {
        return spent;
    }

    /** A simulated one has its first replicates. An impossible value is an {@link InputException}. */
    Reading of(Cell cell) {
        return known.computeIfAbsent(List.of(cell.identity(), cell.hypothesis()), key -> new Reading(cell));
    }

    /** Futility is non-binding, so a type I error is with any such stop overruled, and power with it obeyed. */
    final class Reading {
        private final Cell cell;
        private final Analysis row;
        private MonteCarloEstimate rate = MonteCarloEstimate.UNKNOWN;
        private long failures;

        /** A bound that spares most exact sums. */
        private double leastError = Double.NaN;

        /** Only a design's course under H1 is ever asked for. */
        private @Nullable CellTally course;

        private @Nullable MethodResult whole;

        private Reading(Cell cell) {
            this.cell = cell;
            row = cell.analysis(label);
            if (!isExact()) {
                extend();
            }
        }

        MonteCarloEstimate rate() {
            if (isExact() && !rate.isExact()) {
                rate = MonteCarloEstimate.exact(exact.rejection(
                        cell,
                        row,
                        row.question().alpha(),
                        isNull() ? Protocol.FutilityStops.OVERRULED : Protocol.FutilityStops.OBEYED));
            }
            return rate;
        }

        /** Whether it has at least so many replicates, or needs none. */
        boolean has(long replicates) {
            return isExact() || rate.replicates() >= replicates;
        }

        void extendTo(long replicates) {
            while (!has(replicates)) {
                extend();
            }
        }

        /** Always by the same steps, so that a resumed search asks for the blocks that are stored. */
        void extend() {
            long done = rate.replicates();
            long last =
                    done < usual() ? Math.min(usual(), Math.max(FIRST_REPLICATES, 2 * done)) : done + (usual() + 1) / 2;
            CellTally tally = workers.tally(Task.measures(cell, seed, List.of(row), row.row(), done, last));
            MethodResult more = tally.result().methods().get(0);
            MonteCarloEstimate added =
                    isNull() ? more.rejectionRateIgnoringFutility() : more.get(Measure.REJECTION_RATE);
            rate = MonteCarloEstimate.rate(rate.count() + added.count(), last);
            failures += more.failureCount();
            spent += last - done;
            if (!isNull() && plan.hasDesigns()) {
                if (course == null) {
                    course = tally;
                } else {
                    course.merge(tally);
                }
                whole = null;
            }
        }

        boolean keeps(Limit limit, Standard standard) {
            if (isExact() && !rate.isExact()) {
                if (Double.isNaN(leastError)) {
                    leastError = exact.atLeast(cell, row, isNull());
                }
                if (leastError > limit.allowed() + Question.ROUNDING) {
                    return false;
                }
            }
            Standard.Verdict verdict = standard.judge(rate(), limit, usual());
            while (verdict == Standard.Verdict.OPEN) {
                extend();
                verdict = standard.judge(rate, limit, usual());
            }
            return verdict == Standard.Verdict.KEEPS;
        }

        /** Under H1, in a study with designs. */
        MonteCarloEstimate expected(DesignMeasure measure) {
            return whole().get(measure);
        }

        /** The share of fits that failed. */
        double failed() {
            return isExact()
                    ? requireNonNull(whole().measures().get(MethodResult.FAILURE_CHANCE))
                            .value()
                    : (double) failures / rate.replicates();
        }

        private MethodResult whole() {
            if (whole == null) {
                whole = (isExact()
                                ? Enumeration.of(cell, row, workers)
                                : requireNonNull(course).result())
                        .methods()
                        .get(0);
            }
            return whole;
        }

        private boolean isNull() {
            return cell.hypothesis() == Hypothesis.H0;
        }
    }
}
