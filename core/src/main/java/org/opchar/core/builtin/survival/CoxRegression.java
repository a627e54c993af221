package org.opchar.core.builtin.survival;

import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Added;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Question;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.HazardQuestion;
import org.opchar.core.models.outcome.SurvivalAnalyses;
import org.opchar.core.models.survival.CoxFit;

/** {@code cox}: see {@link CoxFit}. */
public final class CoxRegression implements Method<CoxRegression.Settings> {
    /** The options of {@code cox}. */
    public record Settings(
            @Option(SurvivalAnalyses.POOL) Optional<Boolean> pool,
            @Option("false leaves the covariates out") boolean adjust,
            @Option(HazardOptions.TIES) CoxFit.Ties ties,
            @Added @Option(HazardQuestion.MARGIN) double hrMargin) {
        public Settings {
            HazardQuestion.requireMargin(hrMargin);
        }
    }

    @Override
    public String id() {
        return "cox";
    }

    @Override
    public String summary() {
        return "Cox regression on the covariates, against the trial's controls or all controls";
    }

    @Override
    public List<String> notes(Settings options, Question question, Layout layout) {
        return SurvivalAnalyses.notes(options.pool(), layout);
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SURVIVAL.profile(
                "Cox regression",
                "Use it for a hazard ratio, adjusted for the covariates. It ignores the external patients, or pools them in full.",
                "Cox (1972), doi:10.1111/j.2517-6161.1972.tb00899.x");
    }

    @Override
    public Traits traits() {
        return traits(defaults());
    }

    @Override
    public Traits traits(Settings options) {
        return SurvivalAnalyses.pooling(SurvivalAnalyses.TESTS, options.pool())
                .with(Traits.Trait.ESTIMATES, Traits.Trait.NEEDS_COMPLETE_COVARIATES);
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty(), true, CoxFit.Ties.EFRON, 1);
    }

    @Override
    public Optional<List<String>> covariates(Settings options) {
        return options.adjust() ? Optional.empty() : Optional.of(List.of());
    }

    @Override
    public List<String> quantities(Settings options) {
        return SurvivalAnalyses.OF_COX;
    }

    @Override
    public double nullEffect(Settings options, Question question) {
        return new HazardQuestion(question, options.hrMargin()).nullEffect();
    }

    @Override
    public Optional<SurvivalTarget> target(Settings options) {
        return SurvivalTarget.hazardRatio(options.adjust());
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        return SurvivalAnalyses.withCurves(
                options.pool(),
                (rows, chosen) -> new SurvivalAnalyses(question)
                        .cox(rows, rows.matrix(covariates(options)), chosen, options.ties(), options.hrMargin()));
    }
}
