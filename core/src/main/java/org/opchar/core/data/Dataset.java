package org.opchar.core.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** One trial and its external control studies. Safe to share between threads. */
public final class Dataset {
    private final OutcomeKind outcomeKind;
    private final List<Covariate> covariates;
    private final List<Cohort> studies;
    private final boolean complete;
    private final Map<Derivation<?>, Object> derived = new ConcurrentHashMap<>(4);

    /** A pure function of a data set, which {@link #derive} computes once for all the methods that ask. */
    public static final class Derivation<T> {
        private final Class<T> type;
        private final Function<Dataset, T> function;

        public Derivation(Class<T> type, Function<Dataset, T> function) {
            this.type = type;
            this.function = function;
        }
    }

    private static final Derivation<Dataset> COMPLETE_CASES = new Derivation<>(Dataset.class, Dataset::dropIncomplete);

    private Dataset(OutcomeKind outcomeKind, List<Covariate> covariates, List<Cohort> studies, boolean complete) {
        this.outcomeKind = outcomeKind;
        this.covariates = covariates;
        this.studies = studies;
        this.complete = complete;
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
                complete &= study.completeCases().size() == study.size();
            }
        }
        return new Dataset(outcomeKind, List.copyOf(covariates), List.copyOf(kept), complete);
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
        int patients = 0;
        for (Cohort study : studies) {
            patients += study.size();
        }
        return patients;
    }

    /** The patients who have every covariate. */
    public Dataset completeCases() {
        return complete ? this : derive(COMPLETE_CASES);
    }

    public <T> T derive(Derivation<T> derivation) {
        Object value = derived.get(derivation);
        if (value == null) {
            value = derivation.function.apply(this);
            derived.put(derivation, value);
        }
        return derivation.type.cast(value);
    }

    private Dataset dropIncomplete() {
        return of(
                outcomeKind,
                covariates,
                studies.stream().map(Cohort::completeCases).toList());
    }
}
