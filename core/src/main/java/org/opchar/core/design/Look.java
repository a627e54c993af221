package org.opchar.core.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opchar.core.analysis.Analysis;
import org.opchar.core.data.Cohort;
import org.opchar.core.data.Dataset;
import org.opchar.core.method.Fit;

/** What one look sees, and the fits that have been made of it. Not thread-safe. */
public final class Look {
    private final double time;
    private final Timeline.Census census;
    private final Supplier<Dataset> cut;
    private final Fitting fitting;
    private final List<Made> made = new ArrayList<>(2);
    private @Nullable Dataset data;

    /** How a method is applied to a look's data. */
    public interface Fitting {
        /** Without {@code whole}, the p-value need only be on the right side of the method's alpha. */
        Fit fit(Analysis analysis, Dataset data, boolean whole);
    }

    /** The patients whom a fit is given. */
    enum View implements Dataset.Derivation<Dataset> {
        ALL,
        TRIAL_ALONE,
        /** The trial's controls as arm 1, and all external patients as arm 0 of the same study. */
        CONTROLS_AGAINST_EXTERNAL;

        @Override
        public Dataset from(Dataset data) {
            return switch (this) {
                case ALL -> data;
                case TRIAL_ALONE ->
                    Dataset.of(data.outcomeKind(), data.covariates(), List.of(data.trial()))
                            .withControlModel(data.controlModel().orElse(null));
                case CONTROLS_AGAINST_EXTERNAL -> {
                    Cohort controls = data.trial().select(data.trial().patientsIn(false));
                    boolean[] arms = new boolean[controls.size()];
                    Arrays.fill(arms, true);
                    List<Cohort> both = new ArrayList<>(data.studies());
                    both.set(0, controls.withArms(arms));
                    yield Dataset.of(
                            data.outcomeKind(), data.covariates(), List.of(Cohort.join(controls.name(), both)));
                }
            };
        }
    }

    private record Made(Analysis analysis, View view, boolean whole, Fit fit) {}

    Look(double time, Timeline.Census census, Supplier<Dataset> cut, Fitting fitting) {
        this.time = time;
        this.census = census;
        this.cut = cut;
        this.fitting = fitting;
    }

    /** The same look, had the outcomes been others. */
    public Look seeing(Dataset other, Fitting otherFitting) {
        return new Look(time, census, () -> other, otherFitting);
    }

    public double time() {
        return time;
    }

    /** Those who have entered, whether or not their outcomes are known. */
    public int patients() {
        return census.patients();
    }

    public int controls() {
        return census.controls();
    }

    /** The outcomes seen, or for times the events. */
    public int count() {
        return census.count();
    }

    /** The controls who have entered, but whose outcomes are not yet due. */
    int pendingControls() {
        return census.pendingControls();
    }

    public Dataset data() {
        if (data == null) {
            data = cut.get();
        }
        return data;
    }

    Dataset data(View view) {
        return view == View.ALL ? data() : data().derive(view);
    }

    Fit fit(Analysis analysis, View view, boolean whole) {
        for (Made earlier : made) {
            if (earlier.view() == view
                    && earlier.whole() == whole
                    && earlier.analysis().sharesFitsWith(analysis)) {
                return earlier.fit();
            }
        }
        Fit fit = fitting.fit(analysis, data(view), whole);
        made.add(new Made(analysis, view, whole, fit));
        return fit;
    }
}
