package org.opchar.core.builtin.biasbound;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.opchar.core.data.Layout;
import org.opchar.core.data.OutcomeKind;
import org.opchar.core.method.Method;
import org.opchar.core.method.MethodProfile;
import org.opchar.core.method.Question;
import org.opchar.core.method.Traits;
import org.opchar.core.models.contrasts.LargestNormal;
import org.opchar.core.models.matching.Matching;
import org.opchar.core.text.Keywords;

/**
 * Tests of the difference D = m1 - w m0 - (1 - w) me between the means of the treated, the trial's controls and the external
 * controls, by (D - &theta;0 - (1 - w) &Delta;0) / se. Those that borrow hold their level only if the true m0 - me is at most
 * &Delta;0.
 */
public abstract sealed class TestingTwice implements Method<TwiceSettings> {
    private final Kind kind;

    enum Kind {
        T1("Z test of the trial's two means, with unequal variances"),
        T2("Z test with external controls, allowing for a bias of up to delta0"),
        COMBINED("the larger of t1 and t2, at the cut-off that pays for testing twice"),
        NAIVE("INVALID: the larger of t1 and t2, at the cut-off of a single test");

        private final String summary;

        Kind(String summary) {
            this.summary = summary;
        }
    }

    private TestingTwice(Kind kind) {
        this.kind = kind;
    }

    /** {@code t1}, in which w is 1. */
    public static final class TrialOnly extends TestingTwice {
        public TrialOnly() {
            super(Kind.T1);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.TRIAL_ALONE.profile(
                    "Z test of two means",
                    "Use it as the baseline for testing twice, or for any large trial without covariates.");
        }
    }

    /** {@code t2}. */
    public static final class Borrowing extends TestingTwice {
        public Borrowing() {
            super(Kind.T2);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.GUARANTEED.profile(
                    "Z test with a bound on the bias",
                    "Use it when you can state beforehand how far the external controls can be off. It loses power if that bound is wide.");
        }
    }

    /** {@code combined}, whose p-value is that of {@link LargestNormal}. */
    public static final class Combined extends TestingTwice {
        public Combined() {
            super(Kind.COMBINED);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.GUARANTEED.profile(
                    "Testing twice",
                    "Use it when you can bound the bias, but do not know whether borrowing will help. It costs little power against the better of the two tests.");
        }
    }

    /** {@code naive}. */
    public static final class Naive extends TestingTwice {
        public Naive() {
            super(Kind.NAIVE);
        }

        @Override
        public MethodProfile profile() {
            return MethodProfile.Family.COMPARATORS.profile(
                    "Testing twice without adjustment",
                    "It shows why an adjustment is needed. Its type I error is above alpha, so never use it in a trial.");
        }
    }

    @Override
    public String id() {
        return Keywords.of(kind);
    }

    @Override
    public String summary() {
        return kind.summary;
    }

    @Override
    public String source() {
        return "Yi, Zhang, Du and Ye (2022), Testing for treatment effect twice using internal and external controls in clinical trials";
    }

    @Override
    public String meaning(String quantity) {
        return quantity.equals("w") ? "the weight of the trial's controls" : "the external controls used";
    }

    @Override
    public TwiceSettings defaults() {
        return TwiceSettings.USUAL;
    }

    @Override
    public Traits traits() {
        Traits tests = Traits.of(
                        OutcomeKind.BINARY,
                        Traits.Trait.TESTS_ONE_SIDED,
                        Traits.Trait.TESTS_TWO_SIDED,
                        Traits.Trait.TESTS_MARGIN,
                        Traits.Trait.NEEDS_TRIAL_CONTROLS)
                .taking(OutcomeKind.CONTINUOUS);
        Traits borrows = tests.with(Traits.Trait.BORROWS, Traits.Trait.MAY_FALL_BACK);
        return switch (kind) {
            case T1 -> tests.with(Traits.Trait.ESTIMATES);
            case T2 -> borrows.with(Traits.Trait.ESTIMATES);
            case COMBINED -> borrows;
            case NAIVE -> borrows.with(Traits.Trait.INVALID, Traits.Trait.COMPARATOR);
        };
    }

    @Override
    public List<String> quantities(TwiceSettings options) {
        return switch (kind) {
            case T1 -> List.of();
            case T2 -> List.of("w", "n_external");
            case COMBINED, NAIVE -> List.of("n_external");
        };
    }

    @Override
    public Optional<String> refusal(TwiceSettings options, Question question, Layout layout) {
        if (kind == Kind.T2 && options.w().filter(weights -> weights.size() > 1).isPresent()) {
            return Optional.of("takes one weight; combined takes several");
        }
        if (options.theta0().isPresent() && question.margin() > 0) {
            return Optional.of("has both theta0 and a margin, which say the same thing; remove one");
        }
        return matches(options) && layout.covariates().isEmpty()
                ? Optional.of("has no covariates to match on")
                : Optional.empty();
    }

    @Override
    public List<String> notes(TwiceSettings options, Question question, Layout layout) {
        List<String> notes = new ArrayList<>();
        if (kind == Kind.NAIVE) {
            notes.add("this test is invalid: it looks twice without paying for it, so its type I error is above alpha");
        } else if (kind != Kind.T1 && options.delta0() == 0) {
            notes.add(
                    "delta0 = 0 assumes that the external controls do on average no worse than the trial's, after any matching;"
                            + " if they do worse, its type I error is above alpha");
        }
        return notes;
    }

    @Override
    public List<String> unusedOptions() {
        return kind == Kind.T1 ? List.of("delta0", "w", "match", "caliper", "penalty") : List.of();
    }

    @Override
    public Map<String, String> idleOptions(TwiceSettings options, Layout layout) {
        String unmatched = "without match = optimal";
        return matches(options) ? Map.of() : Map.of("caliper", unmatched, "penalty", unmatched);
    }

    @Override
    public double nullEffect(TwiceSettings options, Question question) {
        return options.theta0().orElse(0.0);
    }

    @Override
    public String streamName() {
        return Matching.STREAM;
    }

    @Override
    public Fitter prepare(TwiceSettings options, Question question) {
        return TwiceFitter.of(kind, options, question);
    }

    private boolean matches(TwiceSettings options) {
        return kind != Kind.T1 && options.match() == TwiceSettings.Match.OPTIMAL;
    }
}
