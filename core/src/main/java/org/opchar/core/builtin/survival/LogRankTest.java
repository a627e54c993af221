package org.opchar.core.builtin.survival;

import java.util.List;
import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.outcome.SurvivalAnalyses;

/** {@code log-rank}: see {@link SurvivalAnalyses#logRank}. */
public final class LogRankTest implements Method<LogRankTest.Settings> {
    /** The options of {@code log-rank}. */
    public record Settings(@Option(SurvivalAnalyses.POOL) Optional<Boolean> pool) {}

    @Override
    public String id() {
        return "log-rank";
    }

    @Override
    public String summary() {
        return "log-rank test against the trial's controls, or all controls";
    }

    @Override
    public List<String> notes(Settings options, Question question, Layout layout) {
        return SurvivalAnalyses.notes(options.pool(), layout);
    }

    @Override
    public MethodProfile profile() {
        return MethodProfile.Family.SURVIVAL.profile(
                "Log-rank test",
                "Use it as the baseline for a time to an event. It ignores the external patients, or pools them in full.",
                "Mantel (1966), Cancer Chemotherapy Reports 50:163");
    }

    @Override
    public Settings defaults() {
        return new Settings(Optional.empty());
    }

    @Override
    public Traits traits() {
        return traits(defaults());
    }

    @Override
    public Traits traits(Settings options) {
        return SurvivalAnalyses.pooling(SurvivalAnalyses.TESTS, options.pool());
    }

    @Override
    public List<String> quantities(Settings options) {
        return SurvivalAnalyses.OF_LOG_RANK;
    }

    @Override
    public Fitter prepare(Settings options, Question question) {
        return SurvivalAnalyses.withCurves(options.pool(), new SurvivalAnalyses(question)::logRank);
    }
}
