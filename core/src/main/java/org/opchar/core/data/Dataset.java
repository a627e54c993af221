package org.opchar.core.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.opchar.core.Internal;
import org.opchar.core.numerics.Vectors;

/** One trial and its external control studies. Safe to share between threads. */
public final class Dataset {
    private final OutcomeKind outcomeKind;
    private final List<Covariate> covariates;
    private final List<Cohort> studies;
    private final int patients;
    private final boolean complete;
    private final @Nullable ControlModel controlModel;

    /** An earlier data set that differs in its outcomes alone. */
    private final @Nullable Dataset twin;

    private final Map<Derivation<?>, Object> derived = new ConcurrentHashMap<>(4);

    /**
     * A pure function of a data set, which {@link #derive} computes once for all the methods that ask. One with
     * settings is a record, so that equal settings share their result.
     */
    @FunctionalInterface
    @Internal
    public interface Derivation<T> {
        T from(Dataset data);

        /** Whether it reads no outcome, so that data sets which differ in those alone can share it. */
        default boolean isBlind() {
            return false;
        }
    }

    /** A derivation that reads no outcome. */
    @FunctionalInterface
    @Internal
    public interface Blind<T> extends Derivation<T> {
        @Override
        default boolean isBlind() {
            return true;
        }
    }

    /** The patients who have these covariates. */
    private record CompleteCases(List<String> names) implements Derivation<Dataset> {
        @Override
        public Dataset from(Dataset data) {
            int[] needed = names.stream().mapToInt(data::indexOf).toArray();
            return of(
                            data.outcomeKind,
                            data.covariates,
                            data.studies.stream()
                                    .map(study -> study.having(needed))
                                    .toList())
                    .withControlModel(data.controlModel);
        }
    }

    private Dataset(
            OutcomeKind outcomeKind,
            List<Covariate> covariates,
            List<Cohort> studies,
            boolean complete,
            @Nullable ControlModel controlModel,
            @Nullable Dataset twin) {
        this.twin = twin;
        this.outcomeKind = outcomeKind;
        this.covariates = covariates;
        this.studies = studies;
        this.complete = complete;
        int total = 0;
        for (int s = 0; s < studies.size(); s++) {
            total += studies.get(s).size();
        }
        patients = total;
        this.controlModel = controlModel;
    }

    /** The first study is the trial; the others hold controls only, and are left out if empty. */
    public static Dataset of(OutcomeKind outcomeKind, List<Covariate> covariates, List<Cohort> studies) {
        if (studies.isEmpty()) {
            throw new IllegalArgumentException("a data set needs a trial");
        }
        List<Cohort> kept = new ArrayList<>(studies.size());
        boolean complete = true;
        for (Cohort study : studies) {
            if (study.covariateCount() != covariates.size()) {
                throw new IllegalArgumentException("study " + study.name() + " has other covariates than the data set");
            }
            if (!kept.isEmpty() && study.experimental().patients() > 0) {
                throw new IllegalArgumentException("external study " + study.name() + " has treated patients");
            }
            if (kept.isEmpty() || study.size() > 0) {
                kept.add(study);
                complete &= study.isComplete();
            }
        }
        return new Dataset(outcomeKind, List.copyOf(covariates), List.copyOf(kept), complete, null, null);
    }

    /** For a trial whose patients lack no covariate. */
    @Internal
    public Dataset withControlModel(@Nullable ControlModel model) {
        return new Dataset(outcomeKind, covariates, studies, complete, model, null);
    }

    /** The same data, which take their {@link Blind} derivations from the other if only the outcomes differ. */
    @Internal
    public Dataset sharingWith(Dataset other) {
        boolean alike = outcomeKind == other.outcomeKind
                && covariates.equals(other.covariates)
                && studies.size() == other.studies.size();
        for (int s = 0; alike && s < studies.size(); s++) {
            alike = studies.get(s).hasPatientsOf(other.studies.get(s));
        }
        return alike ? new Dataset(outcomeKind, covariates, studies, complete, controlModel, other) : this;
    }

    /** Equal for data sets that differ in their outcomes alone. */
    @Internal
    public int blindHash() {
        return studies.stream().map(Cohort::blindHash).toList().hashCode();
    }

    @Internal
    public Optional<ControlModel> controlModel() {
        return Optional.ofNullable(controlModel);
    }

    public Layout layout() {
        return new Layout(outcomeKind, covariates, trial().control().patients() == 0, controlModel != null, List.of());
    }

    /** The position of a covariate, which must be there. */
    public int indexOf(String covariate) {
        for (int j = 0; j < covariates.size(); j++) {
            if (covariates.get(j).name().equals(covariate)) {
                return j;
            }
        }
        throw new IllegalArgumentException("there is no covariate " + covariate);
    }

    public OutcomeKind outcomeKind() {
        return outcomeKind;
    }

    public List<Covariate> covariates() {
        return covariates;
    }

    /** The trial, then the external studies. */
    public List<Cohort> studies() {
        return studies;
    }

    public Cohort trial() {
        return studies.get(0);
    }

    public List<Cohort> externals() {
        return studies.subList(1, studies.size());
    }

    public int patients() {
        return patients;
    }

    /** A new array for each covariate, with the patients of all studies in turn. */
    @Internal
    public double[][] columns() {
        double[][] columns = Vectors.zeros(covariates.size(), patients());
        int start = 0;
        for (Cohort study : studies) {
            for (int j = 0; j < columns.length; j++) {
                for (int i = 0; i < study.size(); i++) {
                    columns[j][start + i] = study.covariate(j, i);
                }
            }
            start += study.size();
        }
        return columns;
    }

    /** The same patients with other {@link #columns}. */
    Dataset withColumns(List<Covariate> named, double[][] columns) {
        List<Cohort> changed = new ArrayList<>();
        int start = 0;
        for (Cohort study : studies) {
            changed.add(study.withCovariates(columns, start));
            start += study.size();
        }
        return of(outcomeKind, named, changed);
    }

    /** The patients who have every covariate. */
    public Dataset completeCases() {
        return complete ? this : completeCases(layout().covariateNames());
    }

    /** How many patients lack a covariate. */
    @Internal
    public int incomplete() {
        return patients - completeCases().patients;
    }

    /** The patients who have these covariates. */
    public Dataset completeCases(List<String> names) {
        return complete ? this : derive(new CompleteCases(names));
    }

    @SuppressWarnings("unchecked") // A derivation's entry holds what it returned.
    @Internal
    public <T> T derive(Derivation<T> derivation) {
        if (twin != null && derivation.isBlind()) {
            return twin.derive(derivation);
        }
        Object value = derived.get(derivation);
        if (value == null) {
            value = derivation.from(this);
            if (twin != null && value instanceof Dataset own && twin.derived.get(derivation) instanceof Dataset other) {
                value = own.sharingWith(other);
            }
            derived.put(derivation, value);
        }
        return (T) value;
    }
}
