package org.opchar.core.compared;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Option;
import org.opchar.core.method.Options;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.method.Traits.Trait;
import org.opchar.core.method.Wald;
import org.opchar.core.numerics.Vectors;

/**
 * {@code pss-re}: takes from each external study the same number of patients in every propensity stratum of the trial,
 * then applies {@link RandomEffects} to the trial and those taken.
 *
 * <p>With L the smallest of the study's stratum counts, a stratum of m patients gives those at zero-based positions
 * floor((2j + 1) m / (2L)), j = 0 to L - 1, in input order.
 */
public final class StratifiedRandomEffects implements ComparedMethod<StratifiedRandomEffects.Settings> {
    private static final int MOST_STRATA = 1000;

    /** The options of {@code pss-re}. */
    public record Settings(
            @Option(value = "number of propensity strata, cut at quantiles of the trial's scores", synonym = "strata")
            int nStrata,

            @Option(MixedAnalysis.SHAPE_MEANING) double penaltyShape,
            @Option(MixedAnalysis.RATE_MEANING) double penaltyRate) {
        public Settings {
            Options.require(nStrata >= 1 && nStrata <= MOST_STRATA, "n_strata", "from 1 to " + MOST_STRATA, nStrata);
            MixedAnalysis.requireValidPenalty(penaltyShape, penaltyRate);
        }
    }

    @Override
    public String id() {
        return "pss-re";
    }

    @Override
    public String summary() {
        return "re, on external patients selected evenly across propensity strata";
    }

    @Override
    public Traits traits() {
        return Reporter.REGRESSION_TRAITS.with(Trait.BORROWS);
    }

    @Override
    public Settings defaults() {
        return new Settings(5, MixedAnalysis.DEFAULT_SHAPE, MixedAnalysis.DEFAULT_RATE);
    }

    @Override
    public List<String> quantities(Settings options) {
        return List.of("gamma", "gamma_se", "sigma", "n_borrowed");
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        MixedAnalysis analysis = new MixedAnalysis(question, options.penaltyShape(), options.penaltyRate());
        return (data, random) -> {
            Cells selected = select(data, options.nStrata());
            if (selected == null) {
                return Wald.PROPENSITY_NOT_CONVERGED;
            }
            PooledRows rows = new PooledRows(selected);
            return analysis.fit(rows, rows.basis, data.trial())
                    .and(Vectors.sum(selected.patients, selected.trialCells(), selected.size()));
        };
    }

    /** The trial and the external patients taken; null if a propensity model does not converge. */
    private static @Nullable Cells select(Dataset data, int strataCount) {
        CollapsedData collapsed = CollapsedData.of(data);
        Cells cells = collapsed.cells();
        double[] patients = new double[cells.size()];
        double[] responders = new double[cells.size()];
        System.arraycopy(cells.patients, 0, patients, 0, cells.trialCells());
        System.arraycopy(cells.responders, 0, responders, 0, cells.trialCells());
        int firstPatient = data.trial().size();
        for (int s = 1; s < cells.studies(); s++) {
            Membership membership = new Membership(cells, s, s + 1);
            if (!membership.converged()) {
                return null;
            }
            Cohort study = data.studies().get(s);
            PropensityStrata strata = new PropensityStrata(cells, s, membership, strataCount);
            for (int i = 0; i < study.size(); i++) {
                int cell = collapsed.cellOf(firstPatient + i);
                if (strata.takesNextPatientOf(cell)) {
                    patients[cell]++;
                    responders[cell] += study.outcome(i);
                }
            }
            firstPatient += study.size();
        }
        return cells.recounted(patients, responders);
    }
}
