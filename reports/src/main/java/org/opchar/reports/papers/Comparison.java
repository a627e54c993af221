package org.opchar.reports.papers;

import org.jspecify.annotations.Nullable;
import org.opchar.core.text.Keywords;
import org.opchar.core.text.Names;
import org.opchar.reports.stored.StoredRun;
import org.opchar.runner.MonteCarloEstimate;

/**
 * A statement beside our result.
 *
 * @param tolerance the largest gap that still agrees
 * @param note qualifies the verdict, or gives the known reason for it
 */
record Comparison(
        Statement statement,
        MonteCarloEstimate ours,
        MonteCarloEstimate alternative,
        double tolerance,
        Verdict verdict,
        String note) {
    enum Verdict {
        AGREES,
        DIFFERS,
        NOT_COMPARABLE,
        /** The user left out its scenario or method, or ran too few replicates for a Monte Carlo error. */
        NOT_RUN;

        String words() {
            return Keywords.of(this).replace('_', ' ');
        }
    }

    static final String NEAR = "only if the paper ran ";

    static final String NO_REASON = "No reason is known.";

    static Comparison of(Paper paper, Statement statement, @Nullable StoredRun run) {
        if (statement.measure().equals(TabledRates.FORMULA)) {
            return new TabledRates(paper).judge(statement, TabledRates.byFormula(statement));
        }
        MonteCarloEstimate ours =
                run == null ? MonteCarloEstimate.UNKNOWN : OurValue.of(statement, run, statement.scenario());
        MonteCarloEstimate alternative = run == null ? MonteCarloEstimate.UNKNOWN : OurValue.beside(statement, run);
        String incomparable = paper.part(statement.part()).incomparable();
        if (!incomparable.isEmpty()) {
            return new Comparison(statement, ours, alternative, Double.NaN, Verdict.NOT_COMPARABLE, incomparable);
        }
        return paper.isTabled()
                ? new TabledRates(paper).judge(statement, ours)
                : judge(paper, statement, ours, alternative);
    }

    static Comparison judge(Paper paper, Statement statement, MonteCarloEstimate ours, MonteCarloEstimate alternative) {
        if (Double.isNaN(ours.value() + ours.mcse())) {
            return new Comparison(statement, ours, alternative, Double.NaN, Verdict.NOT_RUN, "");
        }
        double tolerance = Double.NaN;
        for (long replicates : paper.replicates()) {
            tolerance = statement.tolerance(ours, replicates);
            if (statement.gap(ours.value()) <= tolerance) {
                String note =
                        replicates == paper.replicates().get(0) ? "" : NEAR + Names.count(replicates, "replicate");
                return new Comparison(statement, ours, alternative, tolerance, Verdict.AGREES, note);
            }
        }
        return new Comparison(
                statement,
                ours,
                alternative,
                tolerance,
                Verdict.DIFFERS,
                paper.reasons().getOrDefault(statement.reason(), NO_REASON));
    }
}
