package org.opchar.core.design;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.opchar.core.measures.Measure;
import org.opchar.core.measures.ScoredFit;
import org.opchar.core.method.Traits;
import org.opchar.core.text.Keywords;

/** The measures that a row has under a design, beside the {@link Measure}s of its fit at the deciding look. In the results' order. */
public enum DesignMeasure {
    STOP_EFFICACY(Measure.Summary.RATE_OF_ALL),
    STOP_FUTILITY(Measure.Summary.RATE_OF_ALL),
    STOP_EARLY(Measure.Summary.RATE_OF_ALL),
    REJECTION_RATE_IGNORING_FUTILITY(Measure.Summary.RATE_OF_ALL),
    ADAPTED_RATE(Measure.Summary.RATE_OF_ALL),
    BORROWING_RATE(Measure.Summary.RATE_OF_ALL),
    INTERIM_FAILURE_RATE(Measure.Summary.RATE_OF_ALL),
    EXPECTED_PATIENTS(Measure.Summary.MEAN),
    EXPECTED_CONTROLS(Measure.Summary.MEAN),
    EXPECTED_OUTCOMES(Measure.Summary.MEAN),
    EXPECTED_EVENTS(Measure.Summary.MEAN),
    EXPECTED_DURATION(Measure.Summary.MEAN),
    BOUND(Measure.Summary.MEAN),
    BIAS_EARLY_EFFICACY(Measure.Summary.MEAN),
    COVERAGE_EARLY_EFFICACY(Measure.Summary.RATE);

    private final Measure.Summary summary;

    /** A measure at one look, or with a look of 0 over the whole trial. */
    public record At(DesignMeasure measure, int look) {
        public String key() {
            return measure.key() + (look == 0 ? "" : "_" + look);
        }

        /** What one trial contributes; NaN for nothing. */
        public double of(Course course, boolean rejectsIgnoringFutility, ScoredFit fit) {
            boolean wonEarly = course.early() && course.rejects();
            return switch (measure) {
                case STOP_EFFICACY -> one(course.number() == look && course.rejects());
                case STOP_FUTILITY -> one(course.number() == look && course.decision() == Course.Decision.FUTILITY);
                case STOP_EARLY -> one(course.early());
                case REJECTION_RATE_IGNORING_FUTILITY -> one(rejectsIgnoringFutility);
                case ADAPTED_RATE -> one(course.before().adapted());
                case BORROWING_RATE -> one(course.sawExternals());
                case INTERIM_FAILURE_RATE -> one(course.before().failed());
                case EXPECTED_PATIENTS -> course.look().patients();
                case EXPECTED_CONTROLS -> course.look().controls();
                case EXPECTED_OUTCOMES, EXPECTED_EVENTS -> course.look().count();
                case EXPECTED_DURATION -> course.look().time();
                case BOUND -> course.boundary().at(look);
                case BIAS_EARLY_EFFICACY -> wonEarly ? Measure.BIAS.of(fit) : Double.NaN;
                case COVERAGE_EARLY_EFFICACY -> wonEarly ? Measure.COVERAGE.of(fit) : Double.NaN;
            };
        }

        private static double one(boolean holds) {
            return holds ? 1 : 0;
        }
    }

    DesignMeasure(Measure.Summary summary) {
        this.summary = summary;
    }

    /** Those that a method with these traits can have under the protocol. */
    public static List<At> of(Protocol protocol, Traits traits) {
        return Arrays.stream(values())
                .filter(measure -> measure.appliesTo(protocol, traits))
                .flatMap(measure -> (measure.isByLook()
                                ? IntStream.rangeClosed(1, protocol.looks().size() - (measure == STOP_FUTILITY ? 1 : 0))
                                : IntStream.of(0))
                        .mapToObj(look -> new At(measure, look)))
                .toList();
    }

    /** The measure with this name in the results, such as {@code stop_efficacy_2}. */
    public static Optional<DesignMeasure> named(String name) {
        String stem = name.replaceFirst("_[1-9]\\d?$", "");
        return Arrays.stream(values())
                .filter(measure -> measure.key().equals(stem) && measure.isByLook() == !stem.equals(name))
                .findFirst();
    }

    /** Whether the measure of this name is a share of replicates. Without designs, a method may use these names for its own. */
    public static boolean isRate(String name, boolean hasDesigns) {
        return Measure.isRate(name)
                || (hasDesigns && named(name).filter(DesignMeasure::isRate).isPresent());
    }

    private boolean appliesTo(Protocol protocol, Traits traits) {
        return switch (this) {
            case REJECTION_RATE_IGNORING_FUTILITY -> protocol.futility().isPresent();
            case ADAPTED_RATE -> protocol.adaptation().isPresent();
            case BORROWING_RATE ->
                protocol.adaptation().filter(Hybrid.class::isInstance).isPresent();
            case EXPECTED_OUTCOMES -> !protocol.kind().hasEvents();
            case EXPECTED_EVENTS -> protocol.kind().hasEvents();
            case EXPECTED_DURATION -> protocol.hasClock();
            case BOUND -> traits.tests();
            case BIAS_EARLY_EFFICACY, COVERAGE_EARLY_EFFICACY ->
                protocol.hasInterimLooks() && traits.has(Traits.Trait.ESTIMATES);
            default -> true;
        };
    }

    public boolean isByLook() {
        return this == STOP_EFFICACY || this == STOP_FUTILITY || this == BOUND;
    }

    /** Whether it is over some trials only, and left out of the results if there are none. */
    public boolean isConditional() {
        return this == BOUND || this == BIAS_EARLY_EFFICACY || this == COVERAGE_EARLY_EFFICACY;
    }

    /** Whether its differences between methods and between designs are given. */
    public boolean isPaired() {
        return this == STOP_EARLY || (summary == Measure.Summary.MEAN && !isConditional());
    }

    public boolean isRate() {
        return summary != Measure.Summary.MEAN;
    }

    public Measure.Summary summary() {
        return summary;
    }

    public String key() {
        return Keywords.of(this);
    }

    /** As in "Expected patients". */
    public String title() {
        return key().substring(0, 1).toUpperCase(Locale.ROOT)
                + key().substring(1).replace('_', ' ');
    }
}
