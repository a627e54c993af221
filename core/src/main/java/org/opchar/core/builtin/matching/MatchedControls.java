package org.opchar.core.builtin.matching;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.opchar.core.data.Dataset;
import org.opchar.core.data.Layout;
import org.opchar.core.method.Details;
import org.opchar.core.method.Fit;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Option;
import org.opchar.core.method.Question;
import org.opchar.core.method.SurvivalTarget;
import org.opchar.core.method.Traits;
import org.opchar.core.models.matching.MahalanobisMatching;
import org.opchar.core.models.matching.Matching;
import org.opchar.core.models.matching.Ties;
import org.opchar.core.models.outcome.OutcomeModel;
import org.opchar.core.models.propensity.Balance;
import org.opchar.core.models.regression.PatientRows;
import org.opchar.core.random.RandomStream;

/** A {@link MahalanobisMatching}, then a {@link OutcomeModel} that takes no notice of the pairs. */
public abstract sealed class MatchedControls implements Method<MatchedControls.Settings> {
    private final OutcomeModel step;

    /** The options of {@code matching-lm}, {@code matching-cox} and {@code matching-log-rank}. */
    public record Settings(
            @Option(OutcomeModel.CATEGORICAL) List<String> categorical,
            @Option(OutcomeModel.ADJUST) boolean adjust) {}

    private record Key(List<String> categorical, RandomStream random) implements Dataset.Blind<MahalanobisMatching> {
        @Override
        public MahalanobisMatching from(Dataset data) {
            return new MahalanobisMatching(OutcomeModel.filled(data, categorical), random);
        }
    }

    private MatchedControls(OutcomeModel step) {
        this.step = step;
    }

    /** {@code matching-lm}. */
    public static final class Linear extends MatchedControls {
        public Linear() {
            super(OutcomeModel.LM);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.SINGLE_ARM.profile(
                    "Optimal matching with a linear model",
                    "Use it when there are many more external patients than treated ones, and few covariates.",
                    "Rosenbaum (1989), doi:10.1080/01621459.1989.10478868");
        }
    }

    /** {@code matching-cox}. */
    public static final class Cox extends MatchedControls {
        public Cox() {
            super(OutcomeModel.COX);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.SINGLE_ARM.profile(
                    "Optimal matching with Cox regression",
                    "Use it for a hazard ratio against matched controls, when there are many to choose from.",
                    "Rosenbaum (1989), doi:10.1080/01621459.1989.10478868");
        }
    }

    /** {@code matching-log-rank}. */
    public static final class LogRank extends MatchedControls {
        public LogRank() {
            super(OutcomeModel.LOG_RANK);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.SINGLE_ARM.profile(
                    "Optimal matching with the log-rank test",
                    "Use it for a test of survival against matched controls, when there are many to choose from.",
                    "Rosenbaum (1989), doi:10.1080/01621459.1989.10478868");
        }
    }

    @Override
    public String id() {
        return "matching-" + step.suffix();
    }

    @Override
    public String summary() {
        return "optimal Mahalanobis matching, then " + step.words();
    }

    @Override
    public String streamName() {
        return Matching.STREAM;
    }

    @Override
    public List<String> unusedOptions() {
        return step.unusedOptions();
    }

    @Override
    public Traits traits() {
        return step.traits();
    }

    @Override
    public Settings defaults() {
        return new Settings(List.of(), step == OutcomeModel.LM);
    }

    @Override
    public Optional<String> refusal(Settings options, Question question, Layout layout) {
        return layout.covariates().isEmpty()
                ? Optional.of("has no covariates to match on")
                : step.refusal(options.adjust(), options.categorical(), layout);
    }

    @Override
    public List<String> quantities(Settings options) {
        return Stream.concat(step.quantities().stream(), Stream.of("total_distance"))
                .toList();
    }

    @Override
    public Optional<SurvivalTarget> target(Settings options) {
        return step == OutcomeModel.COX ? SurvivalTarget.hazardRatio(options.adjust()) : Optional.empty();
    }

    @Override
    public Fitter prepare(Settings options, Question question) {

        return new Fitter() {
            @Override
            public Fit fit(Dataset data, RandomStream random) {
                MahalanobisMatching matching = data.derive(new Key(options.categorical(), random));
                return matching.problem()
                        .<Fit>map(Fit.Failure::new)
                        .orElseGet(() -> step.compare(
                                OutcomeModel.filled(data, options.categorical()),
                                matching.controls(),
                                options.adjust(),
                                question,
                                matching.totalDistance()));
            }

            @Override
            public Details details(Dataset data, RandomStream random) {
                MahalanobisMatching matching = data.derive(new Key(options.categorical(), random));
                PatientRows rows = PatientRows.of(data);
                int[] controls = matching.controls();
                return Ties.describe(matching.tied(), controls.length, rows.inArm(0).length, other -> fit(data, other))
                        .plus(OutcomeModel.describe(
                                data, Balance.equalWeights(rows, controls), controls, "the matched controls"))
                        .with(OutcomeModel.used(data, controls));
            }
        };
    }
}
